#include <utility>

#include "core/base/boxes.hpp"
#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/drawing/code_cells.hpp"
#include "core/drawing/scene_document.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/lbx/fields.hpp"
#include "core/readers/lbx/objects.hpp"
#include "core/readers/lbx/paper.hpp"
#include "core/readers/lbx/reader.hpp"

namespace brlabel::lbx {
namespace {

using drawing::Item;

// Less than this is the tip of a letter, or rounding.
constexpr Millimetres visible_loss{0.5};
constexpr Millimetres small_print = Millimetres::from_points(4);

bool overlap(const Area& a, const Area& b) {
  const Area shared = a.within(b);
  return shared.width > 0.5 && shared.height > 0.5;
}

// Boxes that were drawn side by side often overlap a little; one that lies well over another is meant to.
bool has_grown_into(const Object& object, const Area& reach, const Object& other, const Area& other_ink,
                    double slack) {
  constexpr double deliberate_share = 0.25;
  const Area& saved = object.item.box;
  if (surface(saved.within(other.item.box)) >
      deliberate_share * std::min(surface(saved), surface(other.item.box))) {
    return false;
  }
  if (!overlap(saved, other.item.box)) return overlap(reach, other_ink);
  return overlap(reach, other_ink) && !encloses(saved, reach.within(other_ink), slack);
}

std::optional<std::string> sheet_in(const ReadContext& context) {
  return context.merge ? context.merge->layout_sheet : std::nullopt;
}

Layout loaded(const Bytes& file, const ReadContext& context, drawing::Typesetter& typesetter) {
  Archive archive(file);
  Layout layout = read_layout(archive, context.print_area.dpi, sheet_in(context));
  for (Object& object : layout.objects) {
    try {
      if (std::holds_alternative<TextObject>(object.content)) match_saved_box(object, typesetter);
    } catch (const Error&) {
      // Its saved text cannot be drawn, which matters, and is said, only if nothing replaces it.
      continue;
    }
    try {
      if (std::holds_alternative<PictureObject>(object.content) &&
          !load_picture(object, archive, context.colours)) {
        layout.notes.push_back(object.title + " is left out, as brlabel cannot draw its format.");
      }
    } catch (const Error& error) {
      throw error.within(object.title);
    }
  }
  if (layout.has_red && context.colours == Colours::black) {
    layout.notes.push_back(concat("Red is printed as black on ", describe(context.medium), "."));
  }
  return layout;
}

class LayoutDocument final : public drawing::SceneDocument {
 public:
  LayoutDocument(const Bytes& file, const ReadContext& context)
      : SceneDocument(context),
        layout_(loaded(file, context, typesetter_)),
        sources_(layout_, batch(), context.messages) {
    for (const std::string& sentence : layout_.notes) context.messages.tell(sentence);
    if (!suits_roll(layout_.paper, context)) {
      context.messages.tell(concat("The layout is for ", describe(layout_.paper, context.print_area.dpi),
                                   ", and is placed on ", describe(context.medium), "."));
    }
  }

 private:
  double dots(Millimetres length) const { return length.exact_dots(context().print_area.dpi); }

  static bool is_filled(const Object& object, const Values& values) {
    const auto has_value = [&](const std::optional<std::size_t>& slot) { return slot && values[*slot]; };
    const auto* text = std::get_if<TextObject>(&object.content);
    return has_value(object.slot) || (text != nullptr && any_of(text->segments, [&](const Segment& segment) {
                                        return has_value(segment.slot);
                                      }));
  }

  Item item_for(const Object& object, const Values& values, int index) {
    if (std::holds_alternative<TextObject>(object.content)) {
      Item item = text_item(object, values, typesetter_);
      // A box that grew to the left stops at the edge of the label.
      item.box.left = std::max(item.box.left, std::min(object.item.box.left, layout_.paper.printable.left));
      return item;
    }
    if (!std::holds_alternative<BarcodeObject>(object.content)) return object.item;
    const std::string value = values[*object.slot].value_or(layout_.slots[*object.slot].saved);
    if (const auto& source = sources_.of_slot(*object.slot); source && !value.empty() && !is_printing()) {
      if (const auto doubt = check_code_cells(*source, batch(), batch().record(index))) note(index, *doubt);
    }
    if (!value.empty()) return barcode_item(object, value, typesetter_);
    note(index, object.title + " has no data, and is left out.");
    return {object.item.box};
  }

  void check_text(const Object& object, Item item, int index) {
    const auto* first = std::get_if<drawing::Lettering>(&item.marks.back());
    if (first != nullptr &&
        first->size <
            std::min(dots(small_print), 0.9 * std::get<TextObject>(object.content).segments[0].run.size)) {
      note(index, object.title + " is shrunk to under 4 pt to fit its box.");
    }
    const bool clips = std::exchange(item.clips, false);
    if (drawing::overhang(item.ink().value_or(item.box), item.box) > dots(clips ? visible_loss : 1.5_mm)) {
      note(index, object.title + (clips ? " is cut off by its box." : " runs out of its box."));
    }
  }

  // Bars may lose half of their height, but none of their width.
  void check_barcode(const Object& object, const Item& item, const Area& page, bool filled, int index) {
    const Area bars = Item{item.box, item.turn, {item.marks.front()}}.ink().value_or(item.box);
    const Area seen = bars.within(page);
    const Size lost = Size{bars.width - seen.width, bars.height - seen.height}.turned(item.turn);
    const bool is_matrix = drawing::Symbol{std::get<BarcodeObject>(object.content).kind}.is_matrix();
    const double spare_height = is_matrix ? 0 : bars.size().turned(item.turn).height / 2;
    if (std::max(lost.width, lost.height - spare_height) <= item.module / 2.0) return;
    if (filled) throw Error(object.title, " does not fit on the label with this value; shorten it.");
    note(index, object.title + " runs off the label, and will not scan.");
  }

  void check_items(const std::vector<Item>& items, const Area& page, const Values& values, int index) {
    std::vector<Area> inks(items.size());
    std::transform(items.begin(), items.end(), inks.begin(),
                   [](const Item& item) { return item.ink().value_or(Area{}); });
    for (std::size_t number = 0; number < items.size(); ++number) {
      const Object& object = layout_.objects[number];
      const bool is_text = std::holds_alternative<TextObject>(object.content);
      if (inks[number].width <= 0) continue;
      const bool filled = is_filled(object, values);
      if (items[number].module > 0) {
        check_barcode(object, items[number], page, filled, index);
      } else if (!overlap(inks[number], page)) {
        note(index, object.title + " lies outside the label, and is not printed.");
      } else if (is_text && drawing::overhang(inks[number], page) > dots(visible_loss)) {
        note(index, object.title + " runs off the label, and is cut.");
      }
      if (is_text && (filled || items[number].clips)) check_text(object, items[number], index);
      const Area& reach = is_text ? inks[number] : items[number].box;
      for (std::size_t other = 0; filled && other < items.size(); ++other) {
        if (other != number &&
            has_grown_into(object, reach, layout_.objects[other], inks[other], dots(visible_loss))) {
          note(index, concat(object.title, " has grown into t", layout_.objects[other].title.substr(1), "."));
        }
      }
    }
  }

  void check_length(const Paper& paper, const drawing::Scene& scene, int index) {
    const PrintArea& area = context().print_area;
    if (area.length || paper.automatic_length || !suits_roll(paper, context())) return;
    const double cut = std::max<double>(scene.size().height, context().shortest_tape) + 2 * area.end_margin;
    if (cut < paper.length + dots(visible_loss)) return;
    const auto millimetres = [&](double length) { return Millimetres::from_dots(length, area.dpi).value; };
    note(index, concat("The layout is ", millimetres(paper.length), " mm long, but the printer needs ",
                       millimetres(cut), " mm for it, so the label is longer."));
  }

  // A font that stands in for a narrower one must not cost the end of a line.
  void squeeze_substitutes(std::vector<Item>& items, const Area& page) const {
    for (std::size_t number = 0; number < items.size(); ++number) {
      const auto* text = std::get_if<TextObject>(&layout_.objects[number].content);
      if (text != nullptr && text->substitute) squeeze_into(items[number], page);
    }
  }

  bool is_blank(int index) const override { return sources_.is_blank(batch().record(index)); }

  drawing::Scene scene_for(int index) override {
    const Values values = sources_.values(batch().record(index), batch().serial(index));
    std::vector<Item> items;
    for (const Object& object : layout_.objects) {
      try {
        items.push_back(item_for(object, values, index));
      } catch (const Error& error) {
        // A saved code may be a stand-in that no kind can hold, but text is always meant to be read.
        if (is_filled(object, values) || std::holds_alternative<TextObject>(object.content)) {
          throw error.within(object.title);
        }
        note(index, error.within(object.title + " is left out").what());
        items.push_back({object.item.box});
      }
    }
    const bool is_changed = any_of(values, [](const auto& value) { return value.has_value(); });
    Paper paper = paper_for(layout_.paper, items);
    // The saved length stands, unless the program that wrote the file left it too short.
    if (!is_changed && paper.length < layout_.paper.length + dots(2_mm)) paper = layout_.paper;
    squeeze_substitutes(items, paper.printable);
    drawing::Scene scene = scene_on_roll(paper, std::move(items), context());
    if (is_printing()) return scene;
    check_items(scene.items, scene.page, values, index);
    check_length(paper, scene, index);
    if (!scene.ink()) note(index, "The label is blank.");
    if (scene.scale < 1) {
      note(index, concat("The layout is scaled to ", nearest(scene.scale * 100),
                         " % to fit what this printer can print of ", describe(context().medium), "."));
    }
    return scene;
  }

  drawing::Typesetter typesetter_;
  Layout layout_;
  Sources sources_;
};

// NOLINTNEXTLINE(performance-unnecessary-value-param): every reader is handed its file.
std::unique_ptr<Document> open_layout(Bytes file, const ReadContext& context) {
  return std::make_unique<LayoutDocument>(file, context);
}

constexpr int any_dpi = 300;

std::optional<Medium> roll_of(ByteView file, const std::optional<std::string>& sheet, const Model& model) {
  Archive archive(file);
  return roll_for(read_layout(archive, any_dpi, sheet).paper, any_dpi, model);
}

std::vector<LayoutField> list_fields(ByteView file, const std::optional<std::string>& sheet) {
  Archive archive(file);
  std::vector<LayoutField> fields;
  for (const Slot& slot : read_layout(archive, any_dpi, sheet).slots) {
    if (none_of(fields, [&](const LayoutField& field) { return field.name == slot.key; })) {
      fields.push_back({slot.key, slot.column, slot.kind, slot.saved});
    }
  }
  return fields;
}

}  // namespace

BRLABEL_MODULE(lbx, LayoutReader, open_layout, list_fields, roll_of);

}  // namespace brlabel::lbx
