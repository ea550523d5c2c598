#pragma once

#include <cstdint>
#include <cstring>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

// Sixteen bytes at a time, in the vector extension that GCC and clang share. Only the step from a comparison
// to a bit mask differs by processor.
namespace brlabel::lanes {

inline constexpr int count = 16;
using Vector = std::uint8_t __attribute__((vector_size(count)));
// What comparing two vectors gives: all ones in each lane where the comparison holds.
using Truth = decltype(Vector{} == ~Vector{});

inline Vector load(const std::uint8_t* bytes) {
  Vector vector;
  std::memcpy(&vector, bytes, sizeof vector);
  return vector;
}

// Bit i is set when lane i holds.
inline std::uint64_t plain_bits(Truth truth) {
  std::uint64_t mask = 0;
  for (int lane = 0; lane < count; ++lane) mask |= static_cast<std::uint64_t>(truth[lane] & 1) << lane;
  return mask;
}

inline std::uint64_t bits(Truth truth) {
#if defined(__SSE2__)
  return static_cast<unsigned>(_mm_movemask_epi8(reinterpret_cast<__m128i>(truth)));
#elif defined(__aarch64__)
  const uint8x16_t weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  const uint8x16_t weighted = vandq_u8(reinterpret_cast<uint8x16_t>(truth), weights);
  return vaddv_u8(vget_low_u8(weighted)) | std::uint64_t{vaddv_u8(vget_high_u8(weighted))} << 8U;
#else
  return plain_bits(truth);
#endif
}

// Bit i is set when `test(offset)`, which compares the sixteen lanes from `offset` on, holds for lane i
// of 64.
template <typename Test>
[[gnu::always_inline]] inline std::uint64_t word(const Test& test) {
  return bits(test(0)) | bits(test(16)) << 16U | bits(test(32)) << 32U | bits(test(48)) << 48U;
}

}  // namespace brlabel::lanes
