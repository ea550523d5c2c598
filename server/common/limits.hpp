#pragma once

#include <chrono>
#include <cstddef>

// docs/server.md states these.
namespace brlabel::server {

inline constexpr std::size_t largest_upload = std::size_t{64} << 20U;
// It is held in memory, and its file is in Base64.
inline constexpr std::size_t largest_json_body = std::size_t{16} << 20U;
// For each printer.
inline constexpr int most_waiting_jobs = 1000;
inline constexpr std::size_t most_waiting_bytes = std::size_t{1} << 30U;
inline constexpr std::size_t most_ended_jobs = 500;
inline constexpr std::size_t most_warnings = 20;
inline constexpr std::size_t longest_job_name = 200;
// The documents of ended jobs, for each printer.
inline constexpr std::size_t most_kept_bytes = std::size_t{256} << 20U;
inline constexpr std::chrono::hours usual_keeping_time{24};
inline constexpr std::size_t most_saved_labels = 200;
inline constexpr std::size_t largest_saved_label = std::size_t{4} << 20U;
inline constexpr int most_previews_at_once = 2;
// Of jobs that are to be printed. They have places of their own, so that no preview holds them up.
inline constexpr int most_checks_at_once = 2;
inline constexpr std::size_t longest_address = 1000;
inline constexpr std::size_t shortest_token = 16;
inline constexpr int most_connections = 250;
inline constexpr std::chrono::minutes longest_arrival{10};

}  // namespace brlabel::server
