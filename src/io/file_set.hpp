// Files that belong together, and so must take the place of earlier ones together.
#pragma once

#include <functional>
#include <list>
#include <string>
#include <vector>

#include "io/file.hpp"

namespace sampling {

// At no time, even after a crash, are some files of the old set in place beside some of the new. A failure leaves the
// old set as it was.
class FileSet {
 public:
  // `fill` writes the file, which waits under another name until the commit.
  void add(std::string path, const std::function<void(ReplacingFile&)>& fill);

  // `obsolete` lists the files of the old set that have no successor. Other sets wait to commit in the same folder, so
  // the list cannot go out of date before those files are removed.
  void commit(const std::string& folder, const std::function<std::vector<std::string>()>& obsolete);

 private:
  std::list<ReplacingFile> files_;
};

}  // namespace sampling
