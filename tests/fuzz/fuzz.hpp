#pragma once

#include <cstdlib>

#include "core/base/error.hpp"
#include "core/catalog/models.hpp"

namespace brlabel::fuzz {

// Each target defines this. Refusing the input with an Error is fine; any other way out is a finding.
void take(ByteView input);

inline void require(bool holds) {
  if (!holds) std::abort();
}

// Uses up the input's first byte.
inline const Model& take_model(ByteView& input) {
  const std::size_t index = input.empty() ? 0 : input[0] % all_models().size();
  input = input.subspan(input.empty() ? 0 : 1);
  return all_models()[index];
}

}  // namespace brlabel::fuzz
