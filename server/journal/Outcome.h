#pragma once

#include <QString>

#include <optional>

namespace Countersign {

// What the database did with one statement.
struct Outcome
{
    enum class Status { Succeeded, Failed, RolledBack, Unknown };

    Status status = Status::Unknown;
    std::optional<qint64> rows;
    QString message; // with no secret and no row value
};

} // namespace Countersign
