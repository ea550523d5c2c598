#pragma once

#include <initializer_list>
#include <type_traits>

namespace brlabel {

// A set of named bits. Each enumerator of `Bit` is its own mask.
template <typename Bit>
class Flags {
 public:
  using Raw = std::underlying_type_t<Bit>;

  constexpr Flags() = default;
  constexpr Flags(std::initializer_list<Bit> bits) {
    for (const Bit bit : bits) set(bit);
  }
  static constexpr Flags from_raw(Raw raw) {
    Flags flags;
    flags.raw_ = raw;
    return flags;
  }

  constexpr bool has(Bit bit) const { return (raw_ & static_cast<Raw>(bit)) != 0; }
  constexpr bool any() const { return raw_ != 0; }
  constexpr Raw raw() const { return raw_; }
  constexpr Flags& set(Bit bit, bool on = true) {
    raw_ = static_cast<Raw>(on ? raw_ | static_cast<Raw>(bit) : raw_ & ~static_cast<Raw>(bit));
    return *this;
  }
  constexpr Flags operator|(Flags other) const { return from_raw(static_cast<Raw>(raw_ | other.raw_)); }
  constexpr Flags operator|(Bit bit) const { return *this | Flags{bit}; }
  constexpr bool operator==(const Flags&) const = default;

 private:
  Raw raw_ = 0;
};

}  // namespace brlabel
