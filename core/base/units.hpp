#pragma once

#include <cmath>
#include <compare>

namespace brlabel {

// A count of printer dots or raster lines.
using Dots = int;

inline constexpr double mm_per_inch = 25.4;
inline constexpr double points_per_inch = 72;

inline int nearest(double value) { return static_cast<int>(std::lround(value)); }

struct Millimetres {
  double value = 0;

  static constexpr Millimetres from_dots(double dots, double dpi) { return {dots * mm_per_inch / dpi}; }
  static constexpr Millimetres from_points(double points) { return from_dots(points, points_per_inch); }

  constexpr double exact_dots(double dpi) const { return value * dpi / mm_per_inch; }
  constexpr double points() const { return exact_dots(points_per_inch); }
  Dots dots(int dpi) const { return nearest(exact_dots(dpi)); }
  Millimetres to_tenths() const { return {std::round(value * 10) / 10}; }

  constexpr Millimetres operator+(Millimetres other) const { return {value + other.value}; }
  constexpr Millimetres operator-(Millimetres other) const { return {value - other.value}; }
  constexpr Millimetres operator*(double factor) const { return {value * factor}; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the comparison with 0 for a pointer.
  constexpr auto operator<=>(const Millimetres&) const = default;
};

constexpr Millimetres operator""_mm(long double value) { return {static_cast<double>(value)}; }
constexpr Millimetres operator""_mm(unsigned long long value) { return {static_cast<double>(value)}; }

inline Millimetres distance(Millimetres a, Millimetres b) { return {std::abs(a.value - b.value)}; }

}  // namespace brlabel
