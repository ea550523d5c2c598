#pragma once

#include "core/base/geometry.hpp"
#include "core/tables/merge_data.hpp"
#include "tests/support/zip_file.hpp"

// The parts of a P-touch Editor layout.
namespace brlabel::test {

// At 300 dpi, 24 pt are 100 dots, and the printable area starts 18 dots from the side and 35 from the end.
struct Box {
  Area points;
  std::string name;
  std::string links;
  int angle = 0;
  std::string paint;

  std::string xml() const {
    return concat("<pt:objectStyle x='", points.left, "pt' y='", points.top, "pt' width='", points.width,
                  "pt' height='", points.height, "pt' angle='", angle, "'>", paint,
                  "<pt:expanded objectName='", name, "' ", links, "/></pt:objectStyle>");
  }
};

inline constexpr const char* tape_62x40 =
    "<style:paper width='175.7pt' height='113.4pt' marginBottom='8.4pt' printColorsID='129'/>"
    "<style:backGround x='4.3pt' y='8.4pt' width='167.1pt' height='96.6pt'/>";
inline constexpr const char* tape_29 =
    "<style:paper width='82.1pt' height='2834.6pt' marginBottom='8.4pt' orientation='landscape' "
    "autoLength='true'/>"
    "<style:backGround x='8.4pt' y='4.3pt' width='100pt' height='73.5pt'/>";
inline constexpr const char* thin_pen = "<pt:pen style='INSIDEFRAME' widthX='0.5pt'/>";

inline Bytes layout_of(const std::string& objects, const char* paper = tape_62x40,
                       std::vector<ZipMember> members = {}) {
  members.push_back({"label.xml", concat("<pt:document><pt:body><style:sheet>", paper, "<pt:objects>",
                                         objects, "</pt:objects></style:sheet></pt:body></pt:document>")});
  return zip_file(members);
}

inline std::string run_of(int length, int size = 24, const char* more = "") {
  return concat("<text:stringItem charLen='", length,
                "'><text:ptFontInfo><text:logFont name='Arial'/><text:fontExt size='", size, "pt' ", more,
                "/></text:ptFontInfo></text:stringItem>");
}

inline std::string text_object(const Box& box, const std::string& data,
                               const char* control = "control='FREE'", const std::string& runs = run_of(99)) {
  return concat("<text:text>", box.xml(), "<text:textControl ", control, "/><pt:data>", data, "</pt:data>",
                runs, "</text:text>");
}

inline std::string code_object(const Box& box, const char* protocol, const std::string& data) {
  return concat("<barcode:barcode>", box.xml(), "<barcode:barcodeStyle protocol='", protocol,
                "' barWidth='0.8pt' margin='true'/><pt:data>", data, "</pt:data></barcode:barcode>");
}

inline MergeData fields_of(std::vector<FieldValue> fields) { return {.fields = std::move(fields)}; }

}  // namespace brlabel::test
