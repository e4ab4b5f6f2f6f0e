#pragma once

#include "tests/support/Lab.h"

namespace Countersign {

// A value of one column type, as it is written and as it must come back.
struct ColumnCase
{
    const char *type;
    const char *literal;
    const char *json;
    bool exactOnProxy = true; // otherwise the Proxy itself alters or refuses it
    const char *jsonOverOdbc = json;
};

QList<ColumnCase> columnCases(const Lab::Target &target);

} // namespace Countersign
