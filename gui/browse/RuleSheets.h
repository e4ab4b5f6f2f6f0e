#pragma once

#include "gui/browse/Sheet.h"
#include "server/base/CancelToken.h"
#include "server/base/Result.h"

#include <QCoreApplication>

// The features' rules, as their resources give them to an agent, and so with secrets masked.
// The reads block; any thread.
namespace Countersign {

class Registry;

using RuleRow = QMap<QString, QString>;
using RuleRows = QList<RuleRow>;

// Fills {database} and {table} from the path. A resource that is not published, or that this Proxy is too old
// for, has no rows.
[[nodiscard]] Result<RuleRows> readRuleRows(const Registry &registry, const QString &uriTemplate,
                                            const ObjectPath &path, const CancelToken &cancel);

// What every feature, a plugin included, lists about a database or about one table.
struct RuleSheets
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::RuleSheets)

public:
    [[nodiscard]] static Result<RuleSheets> read(const Registry &registry, const ObjectPath &path,
                                                 const CancelToken &cancel);

    QList<Sheet> sheets;           // those that have rows
    QMap<QString, Error> failures; // by title
};

} // namespace Countersign
