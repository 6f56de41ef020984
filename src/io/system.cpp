#include "io/system.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "core/error.hpp"

namespace sampling {

// A path is given whole, unlike other text of the caller's, since its end matters most.
void refuse_file(std::string_view action, std::string path, std::string_view reason) {
  std::ranges::replace_if(path, is_control, '?');
  fail(SAMPLING_IO_FAILURE, "Cannot ", action, " \"", path, "\": ", reason, ".");
}

void refuse_file(std::string_view action, const std::string& path) {
  const int code = errno;
  refuse_file(action, path, std::generic_category().message(code));
}

bool Descriptor::reset(int number) {
  const int old = std::exchange(number_, number);
  if (old < 0) return true;
  const Uncancellable until_closed;
  return close(old) == 0 || errno == EINTR;
}

Descriptor open_folder(const std::string& folder) {
  const char* name = folder.empty() ? "." : folder.c_str();
  return Descriptor(uninterrupted([name] { return open(name, O_RDONLY | O_DIRECTORY | O_CLOEXEC); }));
}

void flush_folder(const Descriptor& folder) {
  if (folder.number() >= 0) uninterrupted([&] { return fsync(folder.number()); });
}

}  // namespace sampling
