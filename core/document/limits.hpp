#pragma once

#include <cstdint>

#include "core/base/units.hpp"

namespace brlabel {

inline constexpr std::size_t largest_document = std::size_t{256} << 20U;
inline constexpr std::size_t largest_text = std::size_t{1} << 20U;
inline constexpr int most_pages = 10'000;
inline constexpr std::uint64_t most_image_pixels = 64'000'000;
inline constexpr std::uint64_t longest_image_side = 65'500;
inline constexpr Millimetres longest_page_side{5080};  // 200 inches, as in PDF itself
inline constexpr int most_memory_megabytes = 1024;
inline constexpr int most_seconds_a_page = 30;

// Caps this process's memory. The decoding libraries cannot be stopped or asked to give up, so when one
// runs out of memory or time, or crashes, the process says so in a sentence that starts with `prefix`, and
// exits.
void enforce_limits(const char* prefix);

// While this lives, the processor time of one page is limited. It does nothing before enforce_limits.
class PageTimeLimit {
 public:
  PageTimeLimit();
  PageTimeLimit(const PageTimeLimit&) = delete;
  ~PageTimeLimit();
};

}  // namespace brlabel
