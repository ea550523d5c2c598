#include "core/document/images/image.hpp"
#include "core/image/halftone.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/lbx/objects.hpp"
#include "core/readers/lbx/reader.hpp"
#include "tests/drawing/made.hpp"
#include "tests/support/reference.hpp"

// Layouts that other people made in P-touch Editor, and what the editor computed for them.
namespace brlabel::test {

static const char* model_for(const TableRow& row) {
  const std::string& printer = row.at("printer");
  const auto is = [&](const char* part) { return printer.find(part) != std::string::npos; };
  return is("QL-")                    ? "QL-820NWB"
         : is("TD-")                  ? "TD-4410D"
         : is("PT-P9") || is("PT-95") ? "PT-P900W"
                                      : "PT-P750W";
}

static std::string roll_for(const TableRow& row) {
  std::string size = split(row.at("paper"), ' ')[0];
  const std::string width = split(size, 'x')[0];
  if (size == "29x90" || size == "17x54" || size == "62x29") return size;
  return width == "55" ? "Custom.55x45mm" : width == "78" ? "24" : width == "3" ? "tz-4" : width;
}

using VisitObject = std::function<void(const lbx::Layout&, const lbx::Object&, int dpi)>;

static void for_each_public_object(const VisitObject& visit) {
  for (const TableRow& row : reference_table("layouts/index.tsv")) {
    const Bytes file = reference_file("layouts/" + row.at("file"));
    Archive archive(file);
    const int dpi = model_named(model_for(row)).head.dpi;
    const lbx::Layout layout = lbx::read_layout(archive, dpi, {});
    for (const lbx::Object& object : layout.objects) {
      const Context context(row.at("file"), object.title);
      visit(layout, object, dpi);
    }
  }
}

REFERENCE_TEST(every_public_layout_prints_on_its_own_roll_and_its_qr_codes_read) {
  for (const TableRow& row : reference_table("layouts/index.tsv")) {
    const Context context(row.at("file"));
    const Bytes file = reference_file("layouts/" + row.at("file"));
    const Made made = made_from_file(file, {model_for(row), roll_for(row).c_str()});
    EXPECT_EQ(made.dots().is_blank(), row.at("object kinds") == "blank");
    EXPECT_EQ(made.notes.find("scaled") != std::string::npos, row.at("paper").starts_with("78x"));
    if (row.at("object kinds").find("QRCODE") == std::string::npos) continue;
    for (const LayoutField& field : layout_fields(file)) {
      if (field.kind == "qr") EXPECT_CONTAINS(scanned(made.label()), field.value);
    }
  }
}

REFERENCE_TEST(lines_lie_where_brother_draws_them) {
  struct Export {
    const char* name;
    FieldValue field;
    int slack;
  };
  for (const Export& known : {Export{"lb62x25f1r", {"field1", "text example one"}, 2},
                              {"company", {"Text2", "text name\ncompany"}, 6}}) {
    const Context context(known.name);
    const Made made = made_from_file(reference_file(concat("layouts/gregnix--", known.name, ".lbx")), {},
                                     MergeData{{known.field}});
    const Bytes picture = reference_file(concat("layouts/exports/gregnix--", known.name, "-4.bmp"));
    const GreyImage whole = read_image(picture, Colours::black).value().tones.ink;
    const Dots feed = made.label().medium.feed;
    EXPECT_EQ(made.dots().height() + 2 * feed, whole.height());
    const std::vector<Rect> theirs = ink_bands(threshold_halftone(whole.cropped(
        {(whole.width() - made.dots().width()) / 2, feed, made.dots().width(), made.dots().height()})));
    const std::vector<Rect> ours = ink_bands(made.dots());
    EXPECT_EQ(ours.size(), theirs.size());
    for (std::size_t line = 0; line < ours.size(); ++line) {
      const Area a = ours[line].area();
      const Area b = theirs[line].area();
      EXPECT_NEAR(std::max(drawing::overhang(a, b), drawing::overhang(b, a)), 0, known.slack);
    }
  }
}

REFERENCE_TEST(refilled_text_gets_the_size_and_width_that_the_editor_saved) {
  drawing::Typesetter typesetter;
  int shrunk = 0;
  int measured = 0;
  for_each_public_object([&](const lbx::Layout& layout, const lbx::Object& object, int) {
    const auto* text = std::get_if<lbx::TextObject>(&object.content);
    if (text == nullptr || !object.slot || text->substitute || text->stretched || text->upright) return;
    const lbx::Slot& slot = layout.slots[*object.slot];
    if (slot.kind != "text" || trimmed(slot.saved).empty() || slot.saved.find('\n') != std::string::npos) {
      return;
    }
    lbx::Values values(layout.slots.size());
    values[*object.slot] = slot.saved;
    const drawing::Item item = lbx::text_item(object, values, typesetter);
    const double saved_size = text->segments[0].run.size;
    EXPECT_NEAR(std::get<drawing::Lettering>(item.marks.back()).size / saved_size, 1, 0.03);
    EXPECT_NEAR(item.box.width / object.item.box.width, 1, 0.03);
    if (text->shrinks && text->chosen_size > saved_size) ++shrunk;
    if (text->fitting == lbx::Fitting::free || text->fitting == lbx::Fitting::auto_length) ++measured;
  });
  EXPECT(shrunk >= 10 && measured >= 10);
}

REFERENCE_TEST(barcodes_get_the_box_that_the_editor_saved) {
  drawing::Typesetter typesetter;
  int compared = 0;
  for_each_public_object([&](const lbx::Layout& layout, const lbx::Object& object, int dpi) {
    const auto* code = std::get_if<lbx::BarcodeObject>(&object.content);
    if (code == nullptr) return;
    const Area box = lbx::barcode_item(object, layout.slots[object.slot.value()].saved, typesetter).box;
    // The editor adds a module or two of its own after the last bar.
    const double slack = drawing::Symbol{code->kind}.is_matrix() ? 0.1 : 1.7;
    EXPECT_NEAR(box.width, object.item.box.width, Millimetres::from_points(slack).exact_dots(dpi));
    EXPECT_NEAR(box.height, object.item.box.height, Millimetres::from_points(slack).exact_dots(dpi));
    ++compared;
  });
  EXPECT(compared > 25);
}

}  // namespace brlabel::test
