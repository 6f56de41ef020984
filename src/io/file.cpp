#include "io/file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <functional>
#include <utility>

#include "core/error.hpp"
#include "io/permissions.hpp"

namespace sampling {
namespace {

constexpr size_t kLargestTransfer = size_t{1} << 30;
constexpr size_t kFileBufferSize = 1 << 14;
constexpr int kMostLinks = 40;
constexpr size_t kMostTemporaries = 10000;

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
  refuse_file("write", path, "its symbolic links make a loop");
}

}  // namespace

// Without O_NONBLOCK, opening a pipe would wait for a writer.
InputFile::InputFile(std::string path)
    : path_(std::move(path)),
      descriptor_(uninterrupted([this] { return open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK); })) {
  struct stat status {};
  if (descriptor_.number() < 0 || fstat(descriptor_.number(), &status) != 0) refuse_file("read", path_);
  if (!S_ISREG(status.st_mode)) refuse_file("read", path_, "it is not a regular file");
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
  if (lseek(descriptor_.number(), static_cast<off_t>(offset), SEEK_SET) < 0) refuse_file("read", path_);
}

size_t InputFile::read_directly(std::span<uint8_t> out) {
  size_t done = 0;
  while (done < out.size()) {
    const ssize_t got = uninterrupted(
        [&] { return ::read(descriptor_.number(), &out[done], std::min(out.size() - done, kLargestTransfer)); });
    if (got < 0) refuse_file("read", path_);
    if (got == 0) break;
    done += static_cast<size_t>(got);
  }
  return done;
}

// The name has a hash of the path, so that the many files of one export do not all try the same names.
TemporaryFile::TemporaryFile(const std::string& beside, const std::string& shown, mode_t mode) {
  const std::string stem = text(folder_of(beside), ".sampling-", getpid(), "-");
  const size_t first = std::hash<std::string>{}(beside) % 1'000'000'000;
  for (size_t attempt = 0; descriptor.number() < 0; ++attempt) {
    name_ = text(stem, first + attempt, ".tmp");
    descriptor.reset(uninterrupted([&] { return open(name_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode); }));
    if (descriptor.number() < 0 && (errno != EEXIST || attempt == kMostTemporaries)) refuse_file("write", shown);
  }
}

TemporaryFile::~TemporaryFile() {
  const Uncancellable until_removed;
  if (!name_.empty()) unlink(name_.c_str());
}

bool TemporaryFile::move_to(const std::string& path) {
  if (rename(name_.c_str(), path.c_str()) != 0) return false;
  keep();
  return true;
}

void require_writable(std::string_view action, const std::string& path) {
  if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0) refuse_file(action, path);
}

// The system follows the links too, so that it can refuse one that it does not trust.
ReplacingFile::ReplacingFile(std::string path) : path_(std::move(path)), destination_(end_of_links(path_)) {
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) refuse_file("write", path_);
  if (path_.empty() || (exists && !S_ISREG(old.st_mode))) refuse_file("write", path_, "it is not a regular file");
  if (exists) require_writable("write", path_);
  temporary_ = std::make_unique<TemporaryFile>(destination_, path_, exists ? 0600 : 0666);
  if (exists) inherit_permissions(temporary_->descriptor.number(), destination_, old);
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
    const ssize_t put = uninterrupted([&] {
      return ::write(temporary_->descriptor.number(), bytes.data(), std::min(bytes.size(), kLargestTransfer));
    });
    if (put < 0) refuse_file("write", path_);
    bytes.remove_prefix(static_cast<size_t>(put));
  }
}

void ReplacingFile::finish() {
  write_directly(buffer_);
  std::string().swap(buffer_);
  Descriptor& descriptor = temporary_->descriptor;
  const bool flushed = uninterrupted([&] { return fsync(descriptor.number()); }) == 0 || errno == EINVAL;
  if (!flushed || !descriptor.reset()) refuse_file("write", path_);
}

void ReplacingFile::install() {
  if (!temporary_->move_to(destination_)) refuse_file("write", path_);
}

void ReplacingFile::commit() {
  finish();
  const Descriptor folder = open_folder(folder_of(destination_));
  install();
  flush_folder(folder);
}

void replace_file(std::string path, std::span<const uint8_t> bytes) {
  ReplacingFile file(std::move(path));
  file.write(bytes);
  file.commit();
}

}  // namespace sampling
