#include <limits>
#include "core/base/number_ranges.hpp"
#include "core/options/option_kinds.hpp"
#include "core/readers/raster_header.hpp"

namespace brlabel {
namespace {

using namespace option_kinds;

bool set_ranges(PrintSettings& settings, const std::string& text) {
  const std::optional<NumberRanges> ranges = parse_ranges(text);
  if (ranges) settings.order.ranges = *ranges;
  return ranges.has_value();
}

// Our own Rotation comes first, and outranks these.
void turn_unless_turned(PrintSettings& settings, std::optional<Turn> turn) {
  if (!settings.appearance.overrides.turn) settings.appearance.overrides.turn = turn;
}

void fit_unless_scaled(PrintSettings& settings, bool fit) {
  Scaling& scaling = settings.appearance.overrides.scaling;
  if (fit && scaling == Scaling::automatic) scaling = Scaling::fit;
}

}  // namespace

Options page_options() {
  using enum PageOrder::Set;
  std::vector<Meaning<int>> counts;
  for (const int count : {1, 2, 4, 6, 9, 16}) counts.push_back({word(concat(count)), count});
  return {
      yes_or_no({"collate", "collate", "Print whole copies one after another"},
                [](auto& to, bool on) { to.order.collate = on; }),
      any_text(
          {"multiple-document-handling"}, "",
          [](auto& to, auto value) { to.order.collate |= value == "separate-documents-collated-copies"; }),
      {"page-ranges", "pages", "Only these pages", {}, set_ranges, "", "a list such as 1-3,5"},
      pick_one<PageOrder::Set>({"page-set", "page-set", "Which pages"},
                               {{word("all"), all}, {word("odd"), odd}, {word("even"), even}},
                               [](auto& to, auto set) { to.order.set = set; }),
      any_text({"page-delivery"}, "",
               [](auto& to, auto value) { to.order.reverse = value.starts_with("reverse-order"); }),
      pick_one<bool>({"outputorder", "order", "Order"}, {{word("normal"), false}, {word("reverse"), true}},
                     [](auto& to, bool reverse) { to.order.reverse = reverse; }),
      pick_one<int>({"number-up", "number-up", "Pages on each label"}, counts,
                    [](auto& to, int count) { to.appearance.pages_per_label = count; }),
      pick_one<Scaling>({"print-scaling", "scaling", "Scaling"},
                        {{word("auto"), Scaling::automatic},
                         {{"auto-fit"}, Scaling::automatic},
                         {word("fit"), Scaling::fit},
                         {word("fill"), Scaling::fill},
                         {word("none"), Scaling::none}},
                        [](auto& to, auto scaling) { to.appearance.overrides.scaling = scaling; }),
      yes_or_no({"fit-to-page"}, fit_unless_scaled),
      yes_or_no({"fitplot"}, fit_unless_scaled),
      // IPP's landscape is a quarter turn anticlockwise, and its 7 means "none given".
      pick_one<std::optional<Turn>>({"orientation-requested"},
                                    {{word("3"), Turn::none},
                                     {word("4"), Turn::three_quarters},
                                     {word("5"), Turn::quarter},
                                     {word("6"), Turn::half},
                                     {word("7"), std::nullopt}},
                                    turn_unless_turned),
      yes_or_no({"landscape"},
                [](auto& to, bool on) {
                  turn_unless_turned(to, on ? std::optional(Turn::three_quarters) : std::nullopt);
                }),
      yes_or_no({"mirror"}, [](auto& to, bool on) { to.appearance.mirror |= on; }),
  };
}

Option copies_option() {
  return number_between({"copies"}, 1, most_copies, "",
                        [](auto& to, double count) { to.order.copies = nearest(count); });
}

}  // namespace brlabel
