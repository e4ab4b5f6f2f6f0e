#include "server/sql/CrossSchema.h"
#include "server/sql/EscapedLiterals.h"
#include "server/sql/Lexer.h"
#include "server/sql/LogicalTables.h"
#include "server/sql/MaskGuard.h"
#include "server/sql/ProxyHint.h"
#include "server/sql/Quoting.h"
#include "server/sql/SqlSecrets.h"
#include "server/sql/WriteShape.h"
#include "tests/sql/Cases.h"
#include "tests/sql/FuzzTargets.h"
#include "tests/sql/Invariants.h"
#include "tests/sql/PostgresParser.h"
#include "tests/support/Check.h"
#include "tests/support/Lab.h"

#include <QRandomGenerator>

using namespace Countersign;

namespace {

constexpr std::array allDialects{Dialect::MySql, Dialect::PostgreSql, Dialect::Sqlite};

QString summaryOf(const Classification &classification)
{
    static const QStringList refusals{u"multiple"_s, u"banned"_s, u"unsupported"_s, u"introspection"_s,
                                      u"locking"_s};
    if (classification.refusal)
        return refusals.value(int(classification.refusal->kind));
    const QStringList words{classification.isRead() ? QString() : u"writing"_s,
                            statementClassName(classification.statementClass), classification.type,
                            classification.target.join(u'.') + classification.savepoint};
    return words.join(u' ').trimmed();
}

QString summaryOf(const WriteEffect &effect)
{
    static const QStringList kinds =
        u"insert update delete merge drop truncate column partition other"_s.split(u' ');
    QString text = kinds.at(int(effect.kind)) + u' ' + effect.table.join(u'.') + u": "_s;
    if (effect.listedRows)
        text += u"%1 listed"_s.arg(*effect.listedRows);
    else
        text += effect.countQuery.isEmpty() ? u"uncounted"_s : effect.countQuery;
    if (effect.lacksWhere)
        text += u" [no where]"_s;
    if (effect.limit)
        text += u" [limit %1]"_s.arg(*effect.limit);
    return effect.isUpperBound ? text + u" [at most]"_s : text;
}

QString randomText(QRandomGenerator &random, const QStringList &pieces, int maxPieces)
{
    QString text;
    for (int count = random.bounded(maxPieces + 1); count > 0; --count)
        text += pieces.at(random.bounded(pieces.size()));
    return text;
}

const QStringList &awkwardPieces()
{
    static const QStringList pieces = u"'~''~\"~`~\\~\\'~;~--~-- ~#~/*~*/~/*!~$$~$a$~E'~[~]~(~)~\n~\r~ "
                                      u"~,~.~1~a~é~😀~%1~; DELETE FROM t~ INTO u~"
                                      u" FOR UPDATE~ AS ~pg_advisory_lock(1)"_s.split(u'~');
    return pieces;
}

Statement statementWith(const Secret &secret)
{
    return Statement(u"ALTER RULE key ('k'="_s).appendSecret(secret).append(u")"_s);
}

} // namespace

class SqlTextTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void classifies_data() { addCaseRows(u"classes"_s); }
    void classifies()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        QTEST(summaryOf(classify(sql, dialect)), "expected");
    }

    void normalizes()
    {
        QCOMPARE(classify(u" \n/* a */ select  1 /* b */ ; -- c\n", Dialect::MySql).sql,
                 u"/* a */ select  1 /* b */"_s);
    }

    void refusesWhatADriverWouldCut()
    {
        QVERIFY(classify(u"DELETE FROM t"_s + QChar::Null + u" WHERE id = 1"_s, Dialect::PostgreSql).refusal);
        QVERIFY(classify(u"SELECT get_"_s + QChar(0xd800) + u"lock(1)"_s, Dialect::MySql).refusal);
    }

    void limitsLengthAndDepth()
    {
        const QString longest = u"SELECT 1"_s.leftJustified(maxSqlLength);
        QVERIFY(classify(longest, Dialect::Sqlite).isRead());
        QVERIFY(classify(longest + u' ', Dialect::Sqlite).refusal);
        const QString deepest = QString(maxSqlDepth, u'(') + u"SELECT 1"_s + QString(maxSqlDepth, u')');
        QVERIFY(classify(deepest, Dialect::Sqlite).isRead());
        QVERIFY(classify(u'(' + deepest + u')', Dialect::Sqlite).refusal);
    }

    void tellsTokenKinds()
    {
        const QString sql = u"SELECT `a`, 'b', 1.5e3, @c -- d"_s;
        QList<TokenKind> kinds;
        const QList<Token> tokens = tokenize(sql, Dialect::MySql);
        for (const Token &token : tokens) {
            if (token.kind != TokenKind::Symbol)
                kinds.append(token.kind);
        }
        QCOMPARE(kinds, QList({TokenKind::Word, TokenKind::QuotedName, TokenKind::String, TokenKind::Number,
                               TokenKind::Variable, TokenKind::Comment}));
        QVERIFY(isSqlKeyword(u"select"));
        QVERIFY(!isSqlKeyword(u"orders"));
    }

    void describesWrites_data() { addCaseRows(u"shapes"_s); }
    void describesWrites()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        QStringList summaries;
        const QList<WriteEffect> effects = describeWrite(sql, dialect);
        for (const WriteEffect &effect : effects)
            summaries.append(summaryOf(effect));
        QTEST(effects.isEmpty() ? u"none"_s : summaries.join(u"; "), "expected");
    }

    void guardsMasks_data() { addCaseRows(u"masks"_s); }
    void guardsMasks()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, expected);
        QFETCH(QString, sql);
        QVERIFY(!classify(sql, dialect).refusal);
        QVERIFY(!guardMasks(sql, dialect, {}).refusal);
        const MaskVerdict verdict =
            guardMasks(sql, dialect, {{u"people"_s, u"phone"_s}, {u"CARDS"_s, u"Phone"_s}});
        QVERIFY2(verdict.refusal.has_value() == (expected == u"refused"),
                 qPrintable(verdict.refusal.value_or(SqlRefusal()).message));
        const QStringList logical{u"people"_s, u"cards"_s, u"visits"_s, u"contacts"_s};
        const QList<QualifiedName> tables = tablesThatMustBeLogical(sql, dialect);
        const auto isLogical = [&logical](const QualifiedName &name) {
            return logical.contains(name.last());
        };
        if (!verdict.refusal)
            QCOMPARE(std::all_of(tables.cbegin(), tables.cend(), isLogical), expected != u"physical");
    }

    void findsOtherSchemas_data() { addCaseRows(u"schemas"_s); }
    void findsOtherSchemas()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        QTEST(checkCrossSchema(sql, dialect, u"shop"_s) ? u"other"_s : u"own"_s, "expected");
    }

    void bindsEscapedStrings_data() { addCaseRows(u"escapes"_s); }
    void bindsEscapedStrings()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        QVERIFY(hasEscapedLiteral(sql, dialect));
        const Result<BoundSql> bound = bindEscapedLiterals(sql, dialect, {{u"people"_s, u"phone"_s}});
        const QString values = bound ? QVariant(bound->parameters).toStringList().join(u'|') : u"refused"_s;
        QTEST(bound && bound->sql == sql ? u"as typed"_s : values, "expected");
    }

    void boundStringsKeepTheirValue()
    {
        QRandomGenerator random(5);
        for (int round = 0; round < 1000; ++round) {
            const QString text = randomText(random, awkwardPieces(), 6) + u'\'';
            for (const Dialect dialect : {Dialect::MySql, Dialect::PostgreSql}) {
                const Result<BoundSql> bound = bindEscapedLiterals(
                    u"UPDATE t SET a="_s + quoteLiteral(text, dialect), dialect, {{u"t"_s, u"a"_s}});
                VERIFY_OK(bound);
                QCOMPARE(bound->sql, u"UPDATE t SET a= ? "_s);
                QCOMPARE(bound->parameters, QVariantList{text});
            }
        }
    }

    void findsTheTableOfARule()
    {
        QCOMPARE(tableOfRule(u"DROP MASK RULE IF EXISTS `a`, b", Dialect::PostgreSql), u"a"_s);
        QCOMPARE(tableOfRule(u"ALTER SHARDING TABLE RULE orders (DATANODES('x'))", Dialect::MySql),
                 u"orders"_s);
        QCOMPARE(tableOfRule(u"DROP SHARDING TABLE REFERENCE RULE pair", Dialect::MySql), QString());
        QCOMPARE(tableOfRule(u"ALTER READWRITE_SPLITTING RULE rw DISABLE ds1", Dialect::MySql), QString());
    }

    void refusesAHintThatTheProxyWouldCutOut()
    {
        QVERIFY(!checkProxyHint(u"/* SHARDINGSPHERE_HINT: SHADOW=true */ SELECT 1", Dialect::MySql));
        QVERIFY(checkProxyHint(u"SELECT get_/* SHARDINGSPHERE_HINT: a=b */lock('a', 1)", Dialect::MySql));
        QVERIFY(checkProxyHint(u"DELETE FROM t WHERE a <> '/* ShardingSphere hint: ' AND b = '*/'",
                               Dialect::MySql));
        QVERIFY(checkProxyHint(u"/* SHARDINGSPHERE_HINT */ SELECT ':', '*/'", Dialect::MySql));
    }

    void hidesSecrets_data() { addCaseRows(u"secrets"_s); }
    void hidesSecrets()
    {
        QFETCH(Dialect, dialect);
        QFETCH(QString, sql);
        const Statement statement = hideSecrets(sql, dialect);
        QTEST(statement.shownText().contains(u"73915") ? u"shown"_s : u"hidden"_s, "expected");
        QTEST(statement.scrub(u"near: "_s + sql).contains(u"73915") ? u"shown"_s : u"hidden"_s, "expected");
        QCOMPARE(statement.shownText().count(u"SHA-1"), sql.count(u"SHA-1"));
        QCOMPARE(statement.executableText().valueOr({}), sql);
    }

    void masksByPartAndNotByText()
    {
        const Statement statement = statementWith(Secret::literal(u"key"_s));
        QCOMPARE(statement.shownText(), u"ALTER RULE key ('k'='******')"_s);
        QCOMPARE(statement.executableText().valueOr({}), u"ALTER RULE key ('k'='key')"_s);
        QCOMPARE(statement.scrub(u"monkey near 'key'"_s), u"monkey near '******'"_s);
    }

    void resolvesReferences()
    {
        const Statement statement = statementWith(Secret::reference(u"K"_s, u"${K}"_s));
        const SecretLookup lookup = [](const QString &) { return u"it's 73915"_s; };
        QCOMPARE(statement.shownText(), u"ALTER RULE key ('k'='${K}')"_s);
        QVERIFY(!statement.executableText());
        QVERIFY(!statement.executableText([](const QString &) { return QString(); }));
        QCOMPARE(statement.executableText(lookup).valueOr({}), u"ALTER RULE key ('k'=\"it's 73915\")"_s);
        QCOMPARE(statement.scrub(u"near \"it's 73..."_s, lookup), u"near \"******..."_s);
        QVERIFY(statement.digest("a", lookup) != statement.digest("a"));
    }

    void digestsWhatTheMaskHides()
    {
        const Statement statement = statementWith(Secret::literal(u"one"_s));
        QVERIFY(statement.digest("a") != statementWith(Secret::literal(u"two"_s)).digest("a"));
        QVERIFY(statement.digest("a") != statement.digest("b"));
        QCOMPARE(Statement(u"SELECT "_s).append(u"1"_s).digest("a"), Statement(u"SELECT 1"_s).digest("a"));
    }

    void refusesWhatDistSqlCannotCarry()
    {
        for (const QString &text : {u"a'b\"c"_s, u"a\\"_s, u" a"_s, u"/* SHARDINGSPHERE_HINT: a=b */"_s})
            QVERIFY2(!quoteDistSqlLiteral(text), qPrintable(text));
        QCOMPARE(quoteDistSqlLiteral(u"a\\b").valueOr({}), u"'a\\b'"_s);
        QCOMPARE(quoteDistSqlIdentifier(u"name").valueOr({}), u"`name`"_s);
        QVERIFY(!quoteDistSqlIdentifier(u"a`b"));
    }

    void quotedTextStaysText()
    {
        QRandomGenerator random(1);
        for (int round = 0; round < 3000; ++round) {
            const QString text = randomText(random, awkwardPieces(), 6);
            for (const Dialect dialect : allDialects) {
                const QString sql =
                    u"SELECT %1 AS %2"_s.arg(quoteLiteral(text, dialect), quoteIdentifier(text, dialect));
                const QList<Token> tokens = tokenize(sql, dialect);
                QVERIFY2(tokens.size() == 4 && classify(sql, dialect).isRead(), qPrintable(sql));
                QCOMPARE(tokens.last().unquoted(), text);
            }
        }
    }

    void commentsAndCaseChangeNothing()
    {
        QRandomGenerator random(2);
        const QStringList gaps{u" "_s, u"\n\t"_s, u" /* ; ' DELETE */ "_s, u" -- \" ; INTO\n"_s};
        const QList<SqlCase> cases = readCases(u"classes"_s);
        for (const SqlCase &original : cases) {
            if (original.expected == u"unsupported" || classify(original.sql, original.dialect).isDistSql)
                continue;
            QString sql;
            const QList<Token> tokens = tokenize(original.sql, original.dialect);
            for (const Token &token : tokens) {
                sql += token.kind == TokenKind::Word && isSqlKeyword(token.text) && random.bounded(2) == 0
                           ? token.text.toString().toLower()
                           : token.text.toString();
                sql += (token.kind == TokenKind::Comment ? u"\n"_s : u" "_s) + randomText(random, gaps, 2);
            }
            QVERIFY2(summaryOf(classify(sql, original.dialect)) == original.expected, qPrintable(sql));
        }
    }

    void survivesSplicedStatements()
    {
        QRandomGenerator random(3);
        const QList<SqlCase> cases = readCases(u"classes"_s) + readCases(u"shapes"_s) + readCases(u"masks"_s)
                                     + readCases(u"escapes"_s);
        for (int round = 0; round < 10000; ++round) {
            const SqlCase &first = cases.at(random.bounded(cases.size()));
            const QString &second = cases.at(random.bounded(cases.size())).sql;
            const QString sql = first.sql.left(random.bounded(first.sql.size() + 1))
                                + randomText(random, awkwardPieces(), 1)
                                + second.mid(random.bounded(second.size()));
            const QString broken = findBrokenInvariant(sql, first.dialect);
            QVERIFY2(broken.isEmpty(), qPrintable(broken + u": "_s + sql));
        }
    }

    // The fuzzer starts from these inputs, and each one that it finds is kept with them.
    void survivesWhatFuzzingFound()
    {
        const QStringList targets = fuzzTargetNames();
        for (const QString &target : targets) {
            const QFileInfoList inputs =
                QDir(Lab::sourcePath(u"tests/sql/fuzz/"_s + target)).entryInfoList(QDir::Files);
            QVERIFY2(!inputs.isEmpty(), qPrintable(target));
            for (const QFileInfo &input : inputs) {
                QFile file(input.filePath());
                QVERIFY(file.open(QIODevice::ReadOnly));
                const QString fault = findFault(target, file.readAll());
                QVERIFY2(fault.isEmpty(), qPrintable(fault + u": "_s + input.filePath()));
            }
        }
    }

    // Both ways: nothing that PostgreSQL takes for more than a read passes, and no plain read is refused.
    void agreesWithPostgres()
    {
        QRandomGenerator random(4);
        const QList<SqlCase> cases = readCases(u"classes"_s) + readCases(u"shapes"_s);
        const QStringList starts{u"SELECT 1"_s, u"SELECT '"_s, u"SELECT E'"_s, u"SELECT $$"_s,
                                 u"SELECT 1 /*"_s};
        const QStringList ends{u""_s, u"'"_s, u"$$"_s, u"*/"_s, u" -- '"_s};
        QMap<ParsedAs, int> seen;
        for (qsizetype round = 0; round < 40000; ++round) {
            const bool isListed = round < cases.size();
            const QString sql = isListed ? cases.at(round).sql
                                         : starts.at(random.bounded(starts.size()))
                                               + randomText(random, awkwardPieces(), 5)
                                               + ends.at(random.bounded(ends.size()));
            const ParsedAs parsed = parseWithPostgres(sql);
            const Classification ours = classify(sql, Dialect::PostgreSql);
            ++seen[parsed];
            if (parsed == ParsedAs::MoreThanARead)
                QVERIFY2(!ours.isRead(), qPrintable(sql));
            // The parser cannot judge which functions are harmless.
            if (parsed == ParsedAs::Read && !isListed && !sql.contains(u"pg_advisory_lock"))
                QVERIFY2(ours.isRead(), qPrintable(sql));
        }
        QCOMPARE_GT(seen.value(ParsedAs::Read), 3000);
        QCOMPARE_GT(seen.value(ParsedAs::MoreThanARead), 300);
    }
};

QTEST_APPLESS_MAIN(SqlTextTest)

#include "tst_sqltext.moc"
