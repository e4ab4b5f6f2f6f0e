#include "tests/sql/Invariants.h"

#include "server/sql/CrossSchema.h"
#include "server/sql/EscapedLiterals.h"
#include "server/sql/Lexer.h"
#include "server/sql/LogicalTables.h"
#include "server/sql/MaskGuard.h"
#include "server/sql/SqlSecrets.h"
#include "server/sql/WriteShape.h"

namespace Countersign {
namespace {

bool tokensCover(QStringView sql, Dialect dialect)
{
    qsizetype covered = 0;
    const QList<Token> tokens = tokenize(sql, dialect);
    for (const Token &token : tokens) {
        if (token.text.isEmpty() || token.offset < covered
            || !sql.sliced(covered, token.offset - covered).trimmed().isEmpty())
            return false;
        covered = token.end();
    }
    return sql.sliced(covered).trimmed().isEmpty();
}

} // namespace

QString findBrokenInvariant(const QString &sql, Dialect dialect)
{
    if (!tokensCover(sql, dialect))
        return u"the tokens do not cover the text"_s;
    const Classification first = classify(sql, dialect);
    if (first.refusal)
        return first.refusal->message.isEmpty() || first.refusal->remedy.isEmpty() ? u"a bare refusal"_s
                                                                                   : QString();

    const Classification second = classify(first.sql, dialect);
    if (second.refusal || second.sql != first.sql || second.sideEffect != first.sideEffect)
        return u"the text that is sent classifies differently"_s;
    if (!classify(first.sql + u"\n; DELETE FROM t"_s, dialect).refusal)
        return u"a second statement passes"_s;
    if (hideSecrets(first.sql, dialect).executableText().valueOr({}) != first.sql)
        return u"hiding secrets changes the statement"_s;
    const QList<WriteEffect> effects = describeWrite(first.sql, dialect);
    for (const WriteEffect &effect : effects) {
        if (!effect.countQuery.isEmpty() && !classify(effect.countQuery, dialect).isRead())
            return u"a counting query is no read"_s;
    }
    const QList<QualifiedName> tables = tablesThatMustBeLogical(first.sql, dialect);
    if (tables.contains(QualifiedName()))
        return u"a table has no name"_s;
    if (checkCrossSchema(first.sql, dialect, {}) && dialect == Dialect::Sqlite)
        return u"a schema is refused in SQLite"_s;
    const Result<BoundSql> bound = bindEscapedLiterals(first.sql, dialect, {{u"people"_s, u"phone"_s}});
    if (bound && classify(bound->sql, dialect).sideEffect != first.sideEffect)
        return u"binding strings makes another kind of statement"_s;
    const bool isGuarded = guardMasks(first.sql, dialect, {{u"people"_s, u"phone"_s}}).refusal.has_value();
    const auto mentions = [&sql](QStringView text) { return sql.contains(text, Qt::CaseInsensitive); };
    if (isGuarded && !mentions(u"people") && !mentions(u"hint") && !mentions(u"pg_stat"))
        return u"a mask stops a statement on other tables"_s;
    return {};
}

} // namespace Countersign
