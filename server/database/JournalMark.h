#pragma once

namespace Countersign {

// The application_id of a SQLite file that holds a journal: "CSGN".
inline constexpr int journalApplicationId = 0x4353474E;

} // namespace Countersign
