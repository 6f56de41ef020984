#include "io/json.hpp"

#include <cstddef>

#include "core/text.hpp"

namespace sampling {
namespace {

// The length of the character that the text begins with, or 0 if that is not well formed in UTF-8 (RFC 3629).
size_t character_length(std::string_view rest) {
  const auto byte = [rest](size_t at) { return at < rest.size() ? static_cast<unsigned char>(rest[at]) : 0; };
  const int lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // These limits rule out overlong forms, surrogates, and anything above U+10FFFF.
  const int least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (byte(1) < least || byte(1) > most) return 0;
  const size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (size_t at = 2; at < length; ++at) {
    if ((byte(at) & 0xc0) != 0x80) return 0;
  }
  return length;
}

}  // namespace

std::string json_text(std::string_view word) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string out = "\"";
  while (!word.empty()) {
    const size_t length = character_length(word);
    if (length == 0 || is_control(word.front())) {
      const size_t byte = static_cast<unsigned char>(word.front());
      out += text(length == 0 ? "\\udc" : "\\u00", kDigits.substr(byte / 16, 1), kDigits.substr(byte % 16, 1));
    } else {
      out += text(word.front() == '"' || word.front() == '\\' ? "\\" : "", word.substr(0, length));
    }
    word.remove_prefix(length == 0 ? 1 : length);
  }
  return out + '"';
}

}  // namespace sampling
