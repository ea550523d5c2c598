#include "core/readers/lbx/metafile.hpp"
#include "core/readers/lbx/reader.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tests/support/zip_file.hpp"

// The input is a metafile, or else label.xml.
void brlabel::fuzz::take(ByteView input) {
  if (lbx::read_metafile(input, {0, 0, 100, 100})) return;
  const Bytes file = test::zip_file({{"label.xml", std::string(text_of(input))}});
  Archive archive(file);
  const lbx::Layout layout = lbx::read_layout(archive, 300, {});
  for (const lbx::Slot& slot : layout.slots) require(!slot.key.empty());
  for (const lbx::Object& object : layout.objects) {
    require(!object.slot || *object.slot < layout.slots.size());
  }
}
