#include "core/base/messages.hpp"
#include "core/base/text.hpp"

namespace brlabel {
namespace {

Speller program_speller = nullptr;

}  // namespace

std::string spelled(std::string_view keyword, std::string_view value) {
  if (program_speller != nullptr) return program_speller(keyword, value);
  return value.empty() ? std::string(keyword) : concat("-o ", keyword, '=', value);
}

void set_speller(Speller speller) { program_speller = speller; }

}  // namespace brlabel
