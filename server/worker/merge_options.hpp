#pragma once

#include "core/tables/merge_data.hpp"
#include "server/worker/ticket.hpp"

// The options that fill labels: fields, counters, and how a table is read.
namespace brlabel::server {

inline constexpr std::string_view field_prefix = "field.";

bool is_merge_option(std::string_view name);

// Whether the options make a label from text.
bool makes_text_label(const OptionValues& options);
// The names in braces in such a label, but for the counter and dates.
std::vector<std::string> fields_in_text(const OptionValues& options);

// Takes the merge options out of `options`, and puts the fields of a text label into its text. Empty when
// there are none, and the text is to print as typed. Throws Error.
std::optional<MergeData> take_merge_data(OptionValues& options, bool has_table);
// Throws Error.
TableOptions table_options(const OptionValues& options);

}  // namespace brlabel::server
