#include "gui/review/RuleDiff.h"

#include "server/base/Literals.h"

#include <QRegularExpression>

namespace Countersign {

namespace {

using TextPair = std::pair<QString, QString>;

QString headingOf(const QString &rule)
{
    return rule.section(u": "_s, 0, 0);
}

// Empty for a bare value, such as an algorithm.
QString settingName(const QString &setting)
{
    static const QRegularExpression name(u"\\A[^=(]+(?==)"_s);
    return name.match(setting).captured();
}

// Splits at each comma that is outside brackets.
QStringList settingsOf(const QString &rule)
{
    const QString text = rule.section(u": "_s, 1);
    QStringList settings;
    qsizetype start = 0;
    int depth = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        depth +=
            int(QStringView(u"([{").contains(text.at(at))) - int(QStringView(u")]}").contains(text.at(at)));
        if (depth == 0 && QStringView(text).sliced(at).startsWith(u", ")) {
            settings.append(text.sliced(start, at - start));
            start = at + 2;
        }
    }
    settings.append(text.sliced(start));
    settings.removeAll(QString());
    return settings;
}

// In the order of `before`, and then what is new.
QList<TextPair> pairBy(QString (*keyOf)(const QString &), const QStringList &before, QStringList after)
{
    QList<TextPair> pairs;
    for (const QString &text : before) {
        qsizetype match = after.indexOf(text);
        for (qsizetype index = 0; match < 0 && index < after.size(); ++index) {
            if (keyOf(after.at(index)) == keyOf(text) && !before.contains(after.at(index)))
                match = index;
        }
        pairs.append({text, match < 0 ? QString() : after.takeAt(match)});
    }
    for (const QString &text : std::as_const(after))
        pairs.append({QString(), text});
    return pairs;
}

DiffLine lineOf(const QString &before, const QString &after, bool isHeading)
{
    DiffLine::Change change = DiffLine::Change::Changed;
    if (before == after)
        change = DiffLine::Change::None;
    else if (before.isEmpty())
        change = DiffLine::Change::Added;
    else if (after.isEmpty())
        change = DiffLine::Change::Dropped;
    return {change, isHeading, before, after};
}

} // namespace

QList<DiffLine> diffRules(const QStringList &before, const QStringList &after)
{
    QList<DiffLine> lines;
    const QList<TextPair> rules = pairBy(headingOf, before, after);
    for (const TextPair &rule : rules) {
        lines.append(lineOf(headingOf(rule.first), headingOf(rule.second), true));
        const QList<TextPair> settings = pairBy(settingName, settingsOf(rule.first), settingsOf(rule.second));
        for (const TextPair &setting : settings)
            lines.append(lineOf(setting.first, setting.second, false));
    }
    return lines;
}

} // namespace Countersign
