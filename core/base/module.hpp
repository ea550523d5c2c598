#pragma once

#include <string_view>

// Code that needs a heavy library stands in a module, which is loaded only when a file needs it. A module has
// one entry: a function, or a struct of functions.
namespace brlabel {

// Whether this build has the module.
bool has_module(std::string_view name);

// Throws Error when the module is not built or cannot be loaded. A module is never unloaded.
const void* module_entry(std::string_view name);

template <typename Entry>
const Entry& load_module(std::string_view name) {
  return *static_cast<const Entry*>(module_entry(name));
}

}  // namespace brlabel

// Once in each module: BRLABEL_MODULE(pdf, OpenDocument, open_pdf);
#define BRLABEL_MODULE(name, Entry, ...)                                               \
  extern "C" __attribute__((visibility("default"))) Entry const brlabel_module_##name; \
  Entry const brlabel_module_##name { __VA_ARGS__ }
