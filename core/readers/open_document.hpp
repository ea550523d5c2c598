#pragma once

#include "core/document/document.hpp"

namespace brlabel {

// poppler takes as long to load as a backend to start, so it is loaded before the printer is asked.
void load_reader_ahead(ByteView file);

// The kind of file is told from its content. Throws Error.
std::unique_ptr<Document> open_document(Bytes file, const ReadContext& context);

}  // namespace brlabel
