#include "core/base/module.hpp"

#include <dlfcn.h>

#include <map>
#include <mutex>

#include "built_modules.hpp"
#include "core/base/error.hpp"

namespace brlabel {
namespace {

// Modules stand beside the library, wherever it was installed or copied to.
std::string module_path(std::string_view name) {
  Dl_info library{};
  dladdr(reinterpret_cast<const void*>(&module_path), &library);
  const std::string_view path = library.dli_fname;
  return concat(path.substr(0, path.rfind('/') + 1), name, ".so");
}

const void* open_module(std::string_view name) {
  if (!has_module(name)) {
    throw Error("This build of brlabel lacks the \"", name,
                "\" module; build it again with that module's libraries installed.");
  }
  void* const handle = dlopen(module_path(name).c_str(), RTLD_LAZY | RTLD_LOCAL);
  const void* entry = handle == nullptr ? nullptr : dlsym(handle, concat("brlabel_module_", name).c_str());
  if (entry == nullptr) {
    throw Error("The \"", name, "\" module cannot be loaded (", one_line(dlerror()),
                "); install brlabel again.");
  }
  return entry;
}

}  // namespace

bool has_module(std::string_view name) {
  const std::vector<std::string> built = split(BRLABEL_MODULES, ' ');
  return has_item(built, name);
}

const void* module_entry(std::string_view name) {
  static std::mutex mutex;
  static std::map<std::string, const void*, std::less<>> entries;
  const std::lock_guard lock(mutex);
  const auto known = entries.find(name);
  return known != entries.end() ? known->second : entries.emplace(name, open_module(name)).first->second;
}

}  // namespace brlabel
