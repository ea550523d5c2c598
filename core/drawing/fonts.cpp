#include "core/drawing/fonts.hpp"

#include <fontconfig/fontconfig.h>

#include <array>
#include <memory>

#include "core/base/text.hpp"

namespace brlabel::drawing {
namespace {

constexpr const char* serif_typeface = "Liberation Serif,serif";
constexpr const char* monospace_typeface = "Liberation Mono,monospace";

struct Substitute {
  std::string_view names;  // any of these, as a part of the name in lower case and without spaces
  const char* families;
  double line_height = 0;  // of the original in ems, where it is known and differs
};

// Made to the same widths. The whole name must match, but for a style at its end.
constexpr auto metric_twins = std::to_array<Substitute>({
    {"arial helvetica", "Liberation Sans,Arimo"},
    {"arialnarrow", "Liberation Sans Narrow"},
    {"timesnewroman timesnewromanps times", "Liberation Serif,Tinos"},
    {"couriernew couriernewps courier", "Liberation Mono,Cousine"},
    {"calibri", "Carlito"},
    {"cambria", "Caladea"},
});

// Left to itself, fontconfig sends nearly all of these to the much wider DejaVu Sans. The first match counts.
constexpr auto similar_fonts = std::to_array<Substitute>({
    {"consolas", monospace_typeface, 1.17},
    {"mono courier console lettergothic ocr menlo monaco typewriter", monospace_typeface},
    {"helsinki", label_typeface, 1.29},
    {"atlanta", label_typeface, 1.33},
    {"segoe", label_typeface, 1.33},
    {"calibri", "Carlito,Liberation Sans,sans-serif", 1.22},
    {"verdana", "DejaVu Sans,sans-serif", 1.215},
    {"tahoma", label_typeface, 1.207},
    {"yugothic 游ゴシック", "Noto Sans CJK JP,sans-serif", 1.29},
    {"meiryo メイリオ", "Noto Sans CJK JP,sans-serif", 1.5},
    {"mincho 明朝", "Noto Serif CJK JP,Noto Sans CJK JP,serif", 1},
    {"msgothic mspgothic msuigothic ゴシック hiragino ヒラギノ", "Noto Sans CJK JP,sans-serif", 1},
    {"yahei 雅黑 pingfang", "Noto Sans CJK SC,sans-serif", 1.32},
    {"simsun simhei dengxian 宋体 黑体 等线 楷体", "Noto Sans CJK SC,sans-serif", 1},
    {"jhenghei 正黑", "Noto Sans CJK TC,sans-serif", 1.33},
    {"mingliu 明體 楷體", "Noto Sans CJK TC,sans-serif", 1},
    {"malgun 맑은", "Noto Sans CJK KR,NanumGothic,sans-serif", 1.33},
    {"gulim dotum batang 굴림 돋움 바탕 고딕", "Noto Sans CJK KR,NanumGothic,sans-serif", 1},
    // "Roman" is a weight in these.
    {"sans helvetica arial frutiger univers futura avenir myriad gothic grotesk", label_typeface},
    {"serif times roman georgia garamond cambria palatino bookman baskerville brussels antiqua bodoni",
     serif_typeface},
});

bool is_installed(const std::string& name) {
  const std::unique_ptr<FcPattern, void (*)(FcPattern*)> wanted(FcPatternCreate(), FcPatternDestroy);
  FcPatternAddString(wanted.get(), FC_FAMILY, reinterpret_cast<const FcChar8*>(name.c_str()));
  const std::unique_ptr<FcObjectSet, void (*)(FcObjectSet*)> parts(FcObjectSetCreate(), FcObjectSetDestroy);
  FcObjectSetAdd(parts.get(), FC_FAMILY);
  const std::unique_ptr<FcFontSet, void (*)(FcFontSet*)> found(FcFontList(nullptr, wanted.get(), parts.get()),
                                                               FcFontSetDestroy);
  return found && found->nfont > 0;
}

bool is_generic_family(const std::string& name) {
  return name == "sans" || name == "sans-serif" || name == "serif" || name == "monospace";
}

std::optional<std::string> first_installed(const char* families) {
  for (const std::string& family : split(families, ',')) {
    if (is_generic_family(family) || is_installed(family)) return family;
  }
  return std::nullopt;
}

bool holds_any(const std::string& name, std::string_view words) {
  const std::vector<std::string> list = split(words, ' ');
  return any_of(list, [&](const std::string& word) { return has_text(name, word); });
}

std::string without_style(std::string name) {
  for (const std::string_view style : {"mt", "italic", "oblique", "bold", "regular"}) {
    if (name.ends_with(style)) name.resize(name.size() - style.size());
  }
  return name;
}

}  // namespace

FontChoice choose_font(const std::string& name, int weight, bool italic, FontKind stated) {
  if (is_generic_family(lower_case(name)) || is_installed(name)) return {{name, weight, italic}};
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char letter) { return letter == ' ' || letter == '-' || letter == '@'; });
  FontChoice choice{{.weight = holds_any(bare, "bold black heavy demi impact") ? bold_weight : weight,
                     .italic = italic || holds_any(bare, "italic oblique")},
                    true};
  // Few substitutes have a semibold, and their regular would lose the emphasis.
  if (choice.face.weight >= 600) choice.face.weight = bold_weight;
  for (const Substitute& twin : metric_twins) {
    const std::vector<std::string> names = split(twin.names, ' ');
    if (!has_item(names, without_style(bare))) continue;
    if (const auto family = first_installed(twin.families)) {
      choice.face.family = *family;
      return choice;
    }
  }
  const auto similar =
      find_if(similar_fonts, [&](const Substitute& font) { return holds_any(bare, font.names); });
  const char* const of_kind = stated == FontKind::serif       ? serif_typeface
                              : stated == FontKind::monospace ? monospace_typeface
                                                              : label_typeface;
  const Substitute substitute = similar == similar_fonts.end() ? Substitute{"", of_kind} : *similar;
  choice.face.family = first_installed(substitute.families).value_or("sans-serif");
  choice.same_widths = false;
  if (substitute.line_height > 0) {
    // Where the baseline lies in most fonts.
    const double ascent = substitute.line_height * (substitute.line_height > 1 ? 0.8 : 0.86);
    choice.face.line = LineMetrics{ascent, substitute.line_height - ascent};
  }
  constexpr double condensed = 0.82;
  if (holds_any(bare, "narrow condensed compressed impact") || bare.ends_with("cn")) {
    choice.stretch = condensed;
  }
  return choice;
}

}  // namespace brlabel::drawing
