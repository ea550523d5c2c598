#include <cstdio>

#include "core/catalog/models.hpp"

int main() {
  using namespace brlabel;
  std::puts(
      "# Opens Brother's label printers to CUPS, whose brlabel backend runs as lp, and to the user at the "
      "seat.");
  std::puts("# The file's number must stay below 73, where the uaccess tag is acted on.");
  for (const Model& model : all_models()) {
    if (model.usb_product == 0) continue;
    std::printf(
        R"(SUBSYSTEM=="usb", ATTR{idVendor}=="%04x", ATTR{idProduct}=="%04x", GROUP="lp", MODE="0660", TAG+="uaccess")"
        "\n",
        brother_usb_vendor, model.usb_product);
  }
  return std::fflush(stdout) == 0 ? 0 : 1;
}
