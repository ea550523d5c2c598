#include "core/catalog/models.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/spelling.hpp"

namespace brlabel {
namespace {

// The short names of the features stay in here.
namespace model_table {

using enum Feature;

constexpr Flags<Feature> cutting{cutter, cut_every, expanded_mode};
constexpr Flags<Feature> packing{mode_switch, compression_command, packbits};
constexpr Flags<Feature> ql_800 = cutting | mode_switch | notification_switch | compression_command |
                                  two_colour | high_resolution | pads_lines;
constexpr Flags<Feature> ql_810 = ql_800 | packbits | network | marks_high_resolution;
// These ignore the 600 dpi bit and would print twice as long.
constexpr Flags<Feature> ql_1100 = cutting | packing | notification_switch;
constexpr Flags<Feature> ql_570 = cutting | high_resolution | pads_lines;
constexpr Flags<Feature> td_2000 = packing | peeler | media_block | serial_link | battery;
constexpr Flags<Feature> td_4 = cutting | packing | notification_switch | peeler | media_block |
                                restores_mode | optional_cutter | pads_lines;
constexpr Flags<Feature> hand_cut{cassette,    text_along_tape, chain_printing,
                                  mode_switch, expanded_mode,   compression_command};
constexpr Flags<Feature> p_touch = hand_cut | cutter;
constexpr Flags<Feature> tubes{tube_2_to_1, tube_3_to_1};
constexpr Flags<Feature> pt_700 = p_touch | packbits | tube_2_to_1;
// Packed lines have given blank tape.
constexpr Flags<Feature> pt_460 = hand_cut | marks_last_page | hangs_easily;
constexpr Flags<Feature> pt_610 = pt_460 | cutter | cut_every | notification_switch;
constexpr Flags<Feature> pt_510 = pt_610 | half_cut | tubes;
constexpr Flags<Feature> pt_750 =
    p_touch | packbits | cut_every | half_cut | high_resolution | network | tubes;
constexpr Flags<Feature> pt_360 =
    p_touch | packbits | cut_every | half_cut | marks_last_page | battery | serial_link;
constexpr Flags<Feature> pt_900 = pt_360 | high_resolution | draft | tubes;

// A printer that lacks these still takes the jobs of one that has them.
constexpr Flags<Feature> needless_for_jobs{network,        serial_link, battery,    pads_lines,
                                           unchecked_tape, tube_2_to_1, tube_3_to_1};

// clang-format off
constexpr auto models = std::to_array<Model>({
    // name, USB product, Editor Lite product, status codes, head, invalidate, length limits, features
    {"QL-800",     0x209B, 0x209E, 0x34, 0x38, ql_narrow_head, 400, 150, 11811, ql_800,
     TemplateFamily::none, PowerCommand::single_timer},
    {"QL-810W",    0x209C, 0x209F, 0x34, 0x39, ql_narrow_head, 400, 150, 11811, ql_810,
     TemplateFamily::ql_820, PowerCommand::timer_per_source},
    {"QL-820NWB",  0x209D, 0,      0x34, 0x41, ql_narrow_head, 400, 150, 11811, ql_810 | serial_link,
     TemplateFamily::ql_820, PowerCommand::timer_per_source},
    {"QL-1100",    0x20A7, 0x20A9, 0x34, 0x43, ql_wide_head,   350, 301, 35434, ql_1100,
     TemplateFamily::ql_1100, PowerCommand::long_timer},
    {"QL-1110NWB", 0x20A8, 0x20AA, 0x34, 0x44, ql_wide_head,   350, 301, 35434, ql_1100 | network | serial_link,
     TemplateFamily::ql_1100, PowerCommand::long_timer},
    {"QL-1115NWB", 0x20AB, 0x20AC, 0x34, 0x45, ql_wide_head,   350, 301, 35434, ql_1100 | network},
    {"TD-2020",    0x2055, 0,      0x35, 0x33, td_203_head,    200,  96,  7992, td_2000,
     TemplateFamily::td_2000},
    {"TD-2120N",   0x2057, 0,      0x35, 0x35, td_203_head,    200,  96,  7992, td_2000 | network,
     TemplateFamily::td_2000},
    {"TD-2130N",   0x2058, 0,      0x35, 0x36, td_300_head,    200, 142, 11811, td_2000 | network,
     TemplateFamily::td_2000},
    {"TD-2030A",   0x20F6, 0,      0x35, 0x44, td_300_head,    200, 142, 11811, td_2000},
    {"TD-2125N",   0x20F7, 0,      0x35, 0x45, td_203_head,    200,  96,  7992, td_2000 | network},
    {"TD-2125NWB", 0x20F8, 0,      0x35, 0x46, td_203_head,    200,  96,  7992, td_2000 | network},
    {"TD-2135N",   0x20F9, 0,      0x35, 0x47, td_300_head,    200, 142, 11811, td_2000 | network},
    {"TD-2135NWB", 0x20FA, 0,      0x35, 0x48, td_300_head,    200, 142, 11811, td_2000 | network},
    {"QL-500",     0x2015, 0,      0x30, 0x4F, ql_narrow_head, 200, 295, 11811, {}},
    {"QL-550",     0x2016, 0,      0x30, 0x4F, ql_narrow_head, 200, 295, 11811, {cutter}},
    {"QL-560",     0x2027, 0,      0x34, 0x31, ql_narrow_head, 200, 295, 11811, cutting},
    {"QL-570",     0x2028, 0,      0x34, 0x32, ql_narrow_head, 200, 150, 11811, ql_570,
     TemplateFamily::none, PowerCommand::single_timer},
    {"QL-580N",    0x2029, 0,      0x34, 0x33, ql_narrow_head, 200, 150, 11811, ql_570 | packing | network},
    {"QL-600",     0x20C0, 0,      0x34, 0x47, ql_narrow_head, 200, 150, 11811, ql_570 | mode_switch | restores_mode,
     TemplateFamily::none, PowerCommand::single_timer},
    {"QL-650TD",   0x201B, 0,      0x30, 0x51, ql_narrow_head, 200, 295, 11811, {mode_switch, compression_command, expanded_mode, cutter, serial_link}},
    {"QL-700",     0x2042, 0x2049, 0x34, 0x35, ql_narrow_head, 200, 150, 11811, ql_570 | density,
     TemplateFamily::none, PowerCommand::single_timer},
    {"QL-710W",    0x2043, 0,      0x34, 0x36, ql_narrow_head, 200, 150, 11811, ql_570 | packing | network,
     TemplateFamily::ql_720},
    {"QL-720NW",   0x2044, 0x204D, 0x34, 0x37, ql_narrow_head, 200, 150, 11811, ql_570 | packing | network,
     TemplateFamily::ql_720},
    {"QL-1050",    0x2020, 0,      0x30, 0x50, ql_wide_head,   200, 295, 35433, cutting | packing},
    {"QL-1060N",   0x202A, 0,      0x34, 0x34, ql_wide_head,   350, 295, 35433, cutting | packing | network},
    {"TD-4210D",   0x20F2, 0,      0x35, 0x43, td4_203_head,   350,  96, 23977, td_4},
    {"TD-4410D",   0x20B6, 0,      0x35, 0x37, td4_203_head,   350,  96, 23977, td_4},
    {"TD-4420DN",  0x20B7, 0,      0x35, 0x38, td4_203_head,   350,  96, 23977, td_4 | network},
    {"TD-4510D",   0x20B8, 0,      0x35, 0x39, td4_300_head,   350, 142, 35433, td_4},
    {"TD-4520DN",  0x20B9, 0,      0x35, 0x41, td4_300_head,   350, 142, 35433, td_4 | network},
    {"TD-4550DNWB", 0x20BA, 0,     0x35, 0x42, td4_300_head,   350, 142, 35433, td_4 | network | serial_link},
    {"PT-P700",    0x2061, 0x2064, 0x30, 0x67, pt_180_head,    100,  31,  7086, pt_700},
    {"PT-P710BT",  0x20AF, 0,      0x30, 0x76, pt_180_head,    100,  31,  7086, p_touch | packbits | notification_switch | high_resolution | serial_link},
    {"PT-P750W",   0x2062, 0x2065, 0x30, 0x68, pt_180_head,    100,  31,  7086, pt_750},
    {"PT-E550W",   0x2060, 0,      0x30, 0x66, pt_180_head,    100,  31,  7086, pt_750},
    {"PT-D600",    0x2074, 0,      0x30, 0x6A, pt_180_head,    100,  31,  7086, p_touch | high_resolution | unchecked_tape},
    {"PT-H500",    0x205E, 0,      0x30, 0x64, pt_180_head,    100,  31,  7086, pt_700},
    {"PT-E500",    0x205F, 0,      0x30, 0x65, pt_180_head,    100,  31,  7086, pt_700},
    {"PT-E560BT",  0x2203, 0,      0x30, 0x7F, pt_180_head,    200,  34,  7087, pt_510 | serial_link},
    {"PT-E510",    0x2202, 0,      0x30, 0x7E, pt_180_head,    200,  34,  7087, pt_510},
    {"PT-D610BT",  0x20E1, 0,      0x30, 0x7C, pt_180_head,    200,  34,  7087, pt_610 | serial_link},
    {"PT-E310BT",  0x2201, 0,      0x30, 0x7D, pt_180_head,    200,  34,  7087, pt_460 | serial_link | tubes,
     TemplateFamily::none, PowerCommand::none, 18_mm},
    {"PT-D460BT",  0x20E0, 0,      0x30, 0x7B, pt_180_head,    200,  34,  7087, pt_460 | serial_link,
     TemplateFamily::none, PowerCommand::none, 18_mm},
    {"PT-P300BT",  0,      0,      0x30, 0x72, pt_180_head,     64,  31,  3543, hand_cut | packbits | serial_link | short_head | expanded_mode_first,
     TemplateFamily::none, PowerCommand::none, 12_mm},
    {"PT-P900",    0x2083, 0,      0x30, 0x71, pt_360_head,    200,  57, 14173, pt_900},
    {"PT-P900W",   0x2085, 0,      0x30, 0x6F, pt_360_head,    200,  57, 14173, pt_900 | network},
    {"PT-P950NW",  0x2086, 0,      0x30, 0x70, pt_360_head,    200,  57, 14173, pt_900 | network},
    {"PT-P910BT",  0x20C7, 0,      0x30, 0x78, pt_360_head,    200,  57, 14173, pt_360 | notification_switch},
});
// clang-format on

}  // namespace model_table

using model_table::models;

template <typename Test>
const Model* first_model(Test test) {
  const auto found = find_if(models, test);
  return found == models.end() ? nullptr : &*found;
}

std::string bare_model_name(std::string_view name) {
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char letter) { return letter == '-' || letter == ' ' || letter == '_'; });
  return bare.starts_with("brother") ? bare.substr(7) : bare;
}

}  // namespace

Dots Model::min_length_to_cut() const {
  return has(Feature::optional_cutter) ? (20_mm).dots(head.dpi) : min_length;
}

int Model::max_cut_every() const {
  // Where each label goes as a job of its own, the printer cannot count them.
  if (!has(Feature::cut_every) || has(Feature::hangs_easily)) return 1;
  return head == pt_180_head ? 99 : 255;
}

bool Model::prints_jobs_for(const Model& other) const {
  const Flags<Feature> able = features | model_table::needless_for_jobs;
  return head == other.head && (able | other.features) == able;
}

std::string Model::high_resolution_text() const { return concat(head.dpi, " x ", 2 * head.dpi, " dpi"); }

std::string Model::device_id() const { return concat("MFG:Brother;CMD:PT-CBP;MDL:", name, ";"); }

std::string Model::ppd_file_name() const { return concat("brlabel-", lower_case(name), ".ppd"); }

std::span<const Model> all_models() { return models; }

const Model* find_model(std::string_view name) {
  const std::string wanted = bare_model_name(name);
  return first_model([&](const Model& model) {
    const std::string own = bare_model_name(model.name);
    return wanted == own || wanted == own + "c" || wanted == own + "a";
  });
}

const Model* find_model_by_usb_product(std::uint16_t product) {
  return first_model([&](const Model& model) {
    return product != 0 && (model.usb_product == product || model.editor_lite_product == product);
  });
}

const Model* find_model_by_status_codes(std::uint8_t series_code, std::uint8_t model_code) {
  return first_model(
      [&](const Model& model) { return model.series_code == series_code && model.model_code == model_code; });
}

const Model& model_named(std::string_view name) {
  if (const Model* model = find_model(name)) return *model;
  const auto names = mapped(models, [](const Model& model) { return std::string(model.name); });
  throw Error("There is no model \"", one_line(name, 64), '"', did_you_mean(bare_model_name(name), names),
              "; \"brlabel models\" lists them.");
}

}  // namespace brlabel
