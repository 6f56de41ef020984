// What the code for files needs around system calls.
#pragma once

#include <cerrno>
#include <string>
#include <string_view>

#include "core/thread_exit.hpp"

namespace sampling {

// Both are SAMPLING_IO_FAILURE. The second takes its reason from errno.
[[noreturn]] void refuse_file(std::string_view action, std::string path, std::string_view reason);
[[noreturn]] void refuse_file(std::string_view action, const std::string& path);

// Makes a system call that signals cannot break off. The thread can be cancelled before it, but not within it, where a
// new descriptor or file would be lost.
auto uninterrupted(const auto& call) {
  pthread_testcancel();
  const Uncancellable until_done;
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

// With its last slash, or empty.
inline std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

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

// It is not open if the folder cannot be read. `folder` is as folder_of gives it.
Descriptor open_folder(const std::string& folder);

// Puts the folder's names on the disk. If they are lost in a crash the old files are still whole, so a failure is not
// reported.
void flush_folder(const Descriptor& folder);

}  // namespace sampling
