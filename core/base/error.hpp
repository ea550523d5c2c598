#pragma once

#include <new>
#include <stdexcept>

#include "core/base/messages.hpp"
#include "core/base/text.hpp"

namespace brlabel {

// A failure the user is told about. The parts form one sentence that gives the cause and the remedy.
// It is visible so that modules share its type: libc++ tells types apart by their address.
class [[gnu::visibility("default")]] Error : public std::runtime_error{
  public : template <typename... Parts>
  explicit Error(std::string_view first, const Parts&... rest) : std::runtime_error(concat(first, rest...)){}

  // The same, as a sentence that starts by saying where: "Row 3, field 2: ...".
  Error within(std::string_view place)
      const {return Error(place, ": ", what(), std::string_view(what()).ends_with('.') ? "" : ".");
}  // namespace brlabel
}
;

// What to tell the user of any exception.
inline std::string sentence_for(const std::exception& error) {
  if (dynamic_cast<const Error*>(&error) != nullptr) return error.what();
  if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
    return "The job needs more memory than is allowed; make the document smaller.";
  }
  return concat("brlabel failed in a way it should not (", error.what(),
                "); please report this, with the file and the command.");
}

}  // namespace brlabel
