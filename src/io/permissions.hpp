// Who may use a file that takes the place of another.
#pragma once

#include <sys/stat.h>

#include <string>

namespace sampling {

// Gives an open file the owner, group, mode and extended attributes of the file at `path`, whose status is `old`. What
// the process or the file system does not allow is left out, but never so that more people can use the file.
void inherit_permissions(int descriptor, const std::string& path, const struct stat& old);

}  // namespace sampling
