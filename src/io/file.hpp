// Regular files. Every failure is SAMPLING_IO_FAILURE, with the path and the system's reason.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/system.hpp"

namespace sampling {

// Short reads and writes go through a buffer, and long ones do not.
class InputFile {
 public:
  explicit InputFile(std::string path);

  uint64_t size() const { return size_; }
  // Fills `out` unless the file ends, and returns how much it read.
  size_t read(std::span<uint8_t> out);
  void seek(uint64_t offset);

 private:
  size_t read_directly(std::span<uint8_t> out);

  std::string path_;
  Descriptor descriptor_;
  uint64_t size_ = 0;
  std::vector<uint8_t> buffer_;
  std::span<const uint8_t> unread_;  // of the buffer
};

// A new file in the folder of a path, under a hidden name of its own. It is removed at the end unless it has moved.
class TemporaryFile {
 public:
  // A failure names `shown`.
  TemporaryFile(const std::string& beside, const std::string& shown, mode_t mode);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  const std::string& name() const { return name_; }
  // False if it fails.
  bool move_to(const std::string& path);
  void keep() { name_.clear(); }

  Descriptor descriptor;

 private:
  std::string name_;
};

// Written beside its path under another name, and renamed when it is whole and on the disk. Until then any file at the
// path is untouched.
class ReplacingFile {
 public:
  explicit ReplacingFile(std::string path);

  void write(std::string_view bytes);
  void write(std::span<const uint8_t> bytes) { write({reinterpret_cast<const char*>(bytes.data()), bytes.size()}); }
  void commit();

  // The two halves of a commit: putting the file on the disk, and giving it its name.
  void finish();
  void install();

  const std::string& destination() const { return destination_; }

 private:
  void write_directly(std::string_view bytes);

  std::string buffer_;
  std::string path_;
  std::string destination_;  // where a link leads
  std::unique_ptr<TemporaryFile> temporary_;
};

// Fails unless the process may write to the file, which is how its owner protects it.
void require_writable(std::string_view action, const std::string& path);

void replace_file(std::string path, std::span<const uint8_t> bytes);

}  // namespace sampling
