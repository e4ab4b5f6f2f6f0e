#pragma once

#include <QString>

namespace Countersign {

// A logical column that a rule of a Proxy masks or encrypts.
struct RuleColumn
{
    QString table;
    QString column;
};

} // namespace Countersign
