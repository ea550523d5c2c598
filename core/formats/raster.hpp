#pragma once

#include "core/base/file.hpp"
#include "core/printing/label_job.hpp"

namespace brlabel {

bool looks_like_raster(ByteView file);

// Prints each page of a CUPS, PWG or Apple raster stream as it arrives, until the end or an interrupt.
// `default_copies` applies to pages whose header asks for one. Throws Error for a damaged stream.
void print_raster(const ReadBytes& read, const Model& model, RollChoice& rolls, LabelJob& job,
                  int default_copies);

}  // namespace brlabel
