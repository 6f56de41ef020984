// Regular files. Every failure is SAMPLING_IO_FAILURE, with the path and the system's reason.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace sampling {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { reset(); }

  int number() const { return number_; }
  // False if closing the old one fails.
  bool reset(int number = -1);

 private:
  int number_;
};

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

// Written beside its path under another name, and renamed when it is whole and on the disk. Until then any file at the
// path is untouched.
class ReplacingFile {
 public:
  explicit ReplacingFile(std::string path);
  ReplacingFile(const ReplacingFile&) = delete;
  ReplacingFile& operator=(const ReplacingFile&) = delete;
  ~ReplacingFile();

  void write(std::string_view bytes);
  void write(std::span<const uint8_t> bytes) { write({reinterpret_cast<const char*>(bytes.data()), bytes.size()}); }
  void commit();

 private:
  void write_directly(std::string_view bytes);

  std::string buffer_;
  std::string path_;
  std::string destination_;  // where a link leads
  std::string folder_;
  std::string temporary_;  // empty once there is none to remove
  Descriptor descriptor_;
};

void replace_file(std::string path, std::string_view bytes);

inline void replace_file(std::string path, std::span<const uint8_t> bytes) {
  replace_file(std::move(path), {reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

}  // namespace sampling
