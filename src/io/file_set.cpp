#include "io/file_set.hpp"

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <set>
#include <thread>
#include <utility>

namespace sampling {
namespace {

// The host may itself hold a lock on the folder, and some file systems have none. So after a while work goes on
// without.
class FolderLock {
 public:
  explicit FolderLock(const std::string& folder) : folder_(open_folder(folder)) {
    constexpr int kMostMilliseconds = 3000;
    for (int waited = 0; waited < kMostMilliseconds; ++waited) {
      if (flock(folder_.number(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  }
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  // Closing would not be enough if the process has forked meanwhile.
  ~FolderLock() { flock(folder_.number(), LOCK_UN); }

 private:
  Descriptor folder_;
};

// Old files under other names. They are removed at the end, unless they are put back.
class Displaced {
 public:
  // The file need not exist. A symbolic link moves itself.
  void take(const std::string& path) {
    struct stat status {};
    if (lstat(path.c_str(), &status) != 0 && errno == ENOENT) return;
    TemporaryFile& aside = files_.emplace_back(path).aside;
    aside.descriptor.reset();
    if (rename(path.c_str(), aside.name().c_str()) != 0) refuse_file("replace", path);
    files_.back().moved = true;
  }

  void put_back() {
    for (File& file : files_) {
      if (file.moved && !file.aside.move_to(file.path)) file.aside.keep();
    }
  }

 private:
  struct File {
    explicit File(const std::string& from) : path(from), aside(from, from, 0600) {}

    std::string path;
    TemporaryFile aside;
    bool moved = false;
  };

  std::list<File> files_;
};

}  // namespace

void FileSet::add(std::string path, const std::function<void(ReplacingFile&)>& fill) {
  ReplacingFile& file = files_.emplace_back(std::move(path));
  fill(file);
  file.finish();
}

void FileSet::commit(const std::string& folder, const std::function<std::vector<std::string>()>& obsolete) {
  const Uncancellable until_committed;
  std::set folders{folder};
  for (const ReplacingFile& file : files_) folders.insert(folder_of(file.destination()));
  const auto flush = [&folders] {
    for (const std::string& each : folders) flush_folder(open_folder(each));
  };

  const FolderLock lock(folder);
  Displaced old;
  auto next = files_.begin();
  try {
    for (const std::string& path : obsolete()) {
      require_writable("remove the earlier file", path);
      old.take(path);
    }
    for (const ReplacingFile& file : files_) old.take(file.destination());
    flush();
    for (; next != files_.end(); ++next) next->install();
  } catch (...) {
    for (auto file = files_.begin(); file != next; ++file) unlink(file->destination().c_str());
    old.put_back();
    throw;
  }
  flush();
}

}  // namespace sampling
