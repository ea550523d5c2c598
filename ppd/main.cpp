#include <cstdio>
#include <cstdlib>

#include "core/base/error.hpp"
#include "core/base/file.hpp"
#include "ppd/ppd_text.hpp"

// Writes one PPD per model.
int main(int argc, char** argv) {
  using namespace brlabel;
  try {
    if (argc != 2) throw Error("Usage: make-ppds FOLDER");
    make_directories(argv[1]);
    for (const Model& model : all_models()) {
      write_file(concat(argv[1], '/', model.ppd_file_name()), bytes_of(ppd_text(model, {})));
    }
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return EXIT_FAILURE;
  }
}
