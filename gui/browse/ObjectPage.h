#pragma once

#include "gui/browse/Sheet.h"
#include "server/base/CancelToken.h"
#include "server/base/Result.h"

#include <QCoreApplication>

namespace Countersign {

class Console;

// The details of a database, a schema, a table or a view. A plain value.
struct ObjectPage
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::ObjectPage)

public:
    // The object whose page tells about that path: for a column, its table.
    [[nodiscard]] static ObjectPath subjectOf(const ObjectPath &path);
    // Blocks; any thread.
    [[nodiscard]] static Result<ObjectPage> read(const Console &console, const ObjectPath &subject,
                                                 const CancelToken &cancel);

    ObjectPath schema; // where its tables are
    QStringList facts;
    QList<Sheet> sheets; // a list of objects has objectTypeName() as its id
    std::optional<Error> marksFailure;
    bool isOnProxy = false;
};

} // namespace Countersign
