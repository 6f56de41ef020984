#include "io/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace sampling {
namespace {

constexpr size_t kLargestTransfer = size_t{1} << 30;
constexpr size_t kFileBufferSize = 1 << 14;
constexpr int kMostLinks = 40;
constexpr int kMostTemporaries = 10000;

// A path is given whole, unlike other text of the caller's, since its end matters most.
[[noreturn]] void refuse(std::string_view action, std::string path, std::string_view reason) {
  std::ranges::replace_if(path, is_control, '?');
  fail(SAMPLING_IO_FAILURE, "Cannot ", action, " \"", path, "\": ", reason, ".");
}

[[noreturn]] void refuse(std::string_view action, const std::string& path) {
  const int code = errno;
  refuse(action, path, std::generic_category().message(code));
}

auto uninterrupted(const auto& call) {
  auto result = call();
  while (result < 0 && errno == EINTR) result = call();
  return result;
}

// With its last slash, or empty.
std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

// The file need not exist.
std::string end_of_links(const std::string& path) {
  std::string reached = path;
  std::array<char, PATH_MAX> buffer;
  for (int links = 0; links < kMostLinks; ++links) {
    const ssize_t length = readlink(reached.c_str(), buffer.data(), buffer.size());
    if (length <= 0) return reached;
    const std::string_view link(buffer.data(), static_cast<size_t>(length));
    reached = text(link.front() == '/' ? "" : folder_of(reached), link);
  }
  refuse("write", path, "its symbolic links make a loop");
}

}  // namespace

bool Descriptor::reset(int number) {
  const int old = std::exchange(number_, number);
  return old < 0 || close(old) == 0 || errno == EINTR;
}

// Without O_NONBLOCK, opening a pipe would wait for a writer.
InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      descriptor_(uninterrupted([this] { return open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK); })) {
  struct stat status {};
  if (descriptor_.number() < 0 || fstat(descriptor_.number(), &status) != 0) refuse("read", path_);
  if (!S_ISREG(status.st_mode)) refuse("read", path_, "it is not a regular file");
  size_ = static_cast<uint64_t>(status.st_size);
}

size_t InputFile::read(std::span<uint8_t> out) {
  if (unread_.empty() && out.size() < kFileBufferSize) {
    buffer_.resize(kFileBufferSize);
    unread_ = std::span(buffer_).first(read_directly(buffer_));
  }
  const size_t buffered = std::min(out.size(), unread_.size());
  std::copy_n(unread_.begin(), buffered, out.begin());
  unread_ = unread_.subspan(buffered);
  return buffered + read_directly(out.subspan(buffered));
}

void InputFile::seek(uint64_t offset) {
  unread_ = {};
  if (lseek(descriptor_.number(), static_cast<off_t>(offset), SEEK_SET) < 0) refuse("read", path_);
}

size_t InputFile::read_directly(std::span<uint8_t> out) {
  size_t done = 0;
  while (done < out.size()) {
    const ssize_t got = uninterrupted(
        [&] { return ::read(descriptor_.number(), &out[done], std::min(out.size() - done, kLargestTransfer)); });
    if (got < 0) refuse("read", path_);
    if (got == 0) break;
    done += static_cast<size_t>(got);
  }
  return done;
}

ReplacingFile::ReplacingFile(std::string path)
    : path_(std::move(path)), destination_(end_of_links(path_)), folder_(folder_of(destination_) + ".") {
  struct stat old {};
  const bool exists = stat(destination_.c_str(), &old) == 0;
  if (path_.empty() || (exists && !S_ISREG(old.st_mode))) refuse("write", path_, "it is not a regular file");
  if (exists && faccessat(AT_FDCWD, destination_.c_str(), W_OK, AT_EACCESS) != 0) refuse("write", path_);
  for (int attempt = 0; descriptor_.number() < 0; ++attempt) {
    std::string name = text(folder_, "sampling-", getpid(), "-", attempt, ".tmp");
    descriptor_.reset(uninterrupted(
        [&] { return open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666); }));
    if (descriptor_.number() < 0 && (errno != EEXIST || attempt == kMostTemporaries)) refuse("write", path_);
    if (descriptor_.number() >= 0) temporary_ = std::move(name);
  }
  if (exists) fchmod(descriptor_.number(), old.st_mode & 0777);  // some file systems have no permissions
}

ReplacingFile::~ReplacingFile() {
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void ReplacingFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kFileBufferSize) {
    write_directly(buffer_);
    buffer_.clear();
  }
  if (bytes.size() > kFileBufferSize) return write_directly(bytes);
  buffer_ += bytes;
}

void ReplacingFile::write_directly(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t put = uninterrupted(
        [&] { return ::write(descriptor_.number(), bytes.data(), std::min(bytes.size(), kLargestTransfer)); });
    if (put < 0) refuse("write", path_);
    bytes.remove_prefix(static_cast<size_t>(put));
  }
}

void ReplacingFile::commit() {
  write_directly(buffer_);
  const bool flushed = uninterrupted([this] { return fsync(descriptor_.number()); }) == 0 || errno == EINVAL;
  if (!flushed || !descriptor_.reset() || rename(temporary_.c_str(), destination_.c_str()) != 0) refuse("write", path_);
  temporary_.clear();
  // If the new name is lost in a crash the old file is still whole, so a failure here is not reported.
  const Descriptor folder(open(folder_.c_str(), O_RDONLY | O_CLOEXEC));
  if (folder.number() >= 0) fsync(folder.number());
}

void replace_file(std::string path, std::string_view bytes) {
  ReplacingFile file(std::move(path));
  file.write(bytes);
  file.commit();
}

}  // namespace sampling
