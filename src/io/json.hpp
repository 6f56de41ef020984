// Strings in JSON.
#pragma once

#include <string>
#include <string_view>

namespace sampling {

// In quotes. JSON must be UTF-8 and a file's name need not be, so a stray byte becomes the escape of U+DC00 plus its
// value. That is how Python holds such a name, and so it can open the file.
std::string json_text(std::string_view word);

}  // namespace sampling
