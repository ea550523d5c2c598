#pragma once

#include <vector>

#include "core/base/bytes.hpp"

namespace brlabel {

enum class FileKind {
  png,
  jpeg,
  tiff,
  gif,
  bmp,
  pnm,
  webp,
  svg,
  pdf,
  lbx,
  workbook,    // xlsx or ods
  archive,     // any other zip file
  old_office,  // xls or doc, or a newer file with a password
  other,       // perhaps text
};

// By its content alone.
FileKind kind_of_file(ByteView file);

// The module that reads the kind; `other` is read as text. Throws Error when this build lacks it.
std::string_view reader_for(FileKind kind);

// The types that this build reads, as CUPS calls them.
std::vector<std::string_view> document_types();

// Text that is the source of something else, and would print as metres of code.
bool is_source_of_picture(std::string_view text);

}  // namespace brlabel
