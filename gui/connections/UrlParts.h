#pragma once

#include <QString>

#include <optional>

namespace Countersign {

// A JDBC URL of the common forms, as the fields of a form show it.
struct UrlParts
{
    QString scheme; // mysql, mariadb, postgresql or sqlite
    QString host = {};
    QString port = {};
    QString database = {}; // for SQLite the file
    QString options = {};  // from the "?" on

    // Empty for a URL that these parts would not give back as it is.
    [[nodiscard]] static std::optional<UrlParts> split(const QString &url);
    [[nodiscard]] QString join() const;
};

[[nodiscard]] bool urlHoldsPassword(const QString &url);

} // namespace Countersign
