#pragma once

#include <QString>

namespace Countersign {

enum class ParsedAs { Invalid, Read, MoreThanARead };

// The verdict of PostgreSQL's own parser. A read is one query that locks and creates nothing, or its plan.
ParsedAs parseWithPostgres(const QString &sql);

} // namespace Countersign
