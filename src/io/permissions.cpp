#include "io/permissions.hpp"

#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cstring>
#include <string_view>
#include <tuple>

namespace sampling {
namespace {

#ifdef __linux__

constexpr const char* kAccessList = "system.posix_acl_access";

// What `read(buffer, size)` gives, which tells its size when there is no buffer. Empty if it fails.
std::string attribute_bytes(const auto& read) {
  const ssize_t most = read(nullptr, 0);
  if (most <= 0) return "";
  std::string bytes(static_cast<size_t>(most), '\0');
  const ssize_t size = read(bytes.data(), bytes.size());
  bytes.resize(size > 0 ? static_cast<size_t>(size) : 0);
  return bytes;
}

// False if there is an access control list that was not copied. The list has an entry for the file's group, so it suits
// no other. Attributes that vouch for the old contents, or give them privileges, are never copied.
bool copy_attributes(int descriptor, const char* path, bool same_group) {
  fremovexattr(descriptor, kAccessList);  // the folder may have given it one
  bool listed = true;
  const std::string names = attribute_bytes([&](char* out, size_t size) { return listxattr(path, out, size); });
  for (size_t at = 0; at < names.size(); at += std::strlen(&names[at]) + 1) {
    const std::string_view name = &names[at];
    const bool is_list = name == kAccessList;
    if (!is_list && !name.starts_with("user.") && name != "security.selinux") continue;
    const std::string value =
        attribute_bytes([&](char* out, size_t size) { return getxattr(path, &names[at], out, size); });
    const bool copied =
        (same_group || !is_list) && fsetxattr(descriptor, &names[at], value.data(), value.size(), 0) == 0;
    if (is_list) listed = copied && !value.empty();
  }
  return listed;
}

#else

bool copy_attributes(int /*descriptor*/, const char* /*path*/, bool /*same_group*/) { return true; }

#endif

}  // namespace

// The owner changes last, since the other steps may need the file to be our own.
void inherit_permissions(int descriptor, const std::string& path, const struct stat& old) {
  struct stat own {};
  const bool same_group = (fstat(descriptor, &own) == 0 && own.st_gid == old.st_gid) ||
                          fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  const bool same_list = copy_attributes(descriptor, path.c_str(), same_group);
  mode_t mode = old.st_mode & 0777;
  // The group's bits would now serve other people, who get no more than everyone has.
  if (!same_group || !same_list) mode &= 0707 | (mode & 07) << 3;
  fchmod(descriptor, mode);
  if (own.st_uid != old.st_uid) std::ignore = fchown(descriptor, old.st_uid, static_cast<gid_t>(-1));
}

}  // namespace sampling
