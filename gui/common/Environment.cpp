#include "gui/common/Environment.h"

#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QRegularExpression>

namespace Countersign {

namespace {

Tone environmentTone(const QString &environment)
{
    static const QRegularExpression staging(u"stag|pre.?prod|non.?prod|(?<![a-z])(uat|qa)(?![a-z])"_s);
    static const QRegularExpression production(u"prod|prd|live|生产"_s);
    static const QRegularExpression development(u"dev|test|local|demo|lab|sandbox"_s);
    const QString name = environment.toLower();
    if (name.contains(staging))
        return Tone::Warning;
    if (name.contains(production))
        return Tone::Danger;
    return name.contains(development) ? Tone::Success : Tone::Info;
}

} // namespace

Phrase environmentPhrase(const QString &environment)
{
    return {visibleLine(environment.toUpper(), 16), environmentTone(environment)};
}

} // namespace Countersign
