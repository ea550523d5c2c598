#pragma once

#include <pappl/pappl.h>

namespace brlabel::server {

// PAPPL hands PWG and Apple raster on row by row. These callbacks put it together again as a file, and queue
// that only if it is whole.
void add_raster_callbacks(pappl_pr_driver_data_t& data);

}  // namespace brlabel::server
