#include "features/sharding/InlineExpression.h"

#include <QRegularExpression>
#include <QtNumeric>

#include <limits>

namespace Countersign::Sharding {
namespace {

Error unsupportedCode(QStringView code)
{
    return {ErrorCode::UnsupportedCapability, u"only the Proxy can work out ${%1}"_tr.arg(code)};
}

Error tooManyNames()
{
    return {ErrorCode::LimitExceeded, u"the expression gives more than %1 names"_tr.arg(maxExpandedNames)};
}

// Text, then code, then text, and so on: the pieces at odd positions are code.
Result<QStringList> splitTemplate(const QString &text)
{
    static const QRegularExpression placeholder(uR"(\$(?:->)?\{([^{}]*)\})"_s);
    QStringList pieces;
    qsizetype end = 0;
    for (const QRegularExpressionMatch &match : placeholder.globalMatch(text)) {
        pieces << text.mid(end, match.capturedStart() - end) << match.captured(1).trimmed();
        end = match.capturedEnd();
    }
    pieces << text.mid(end);

    static const QRegularExpression otherSyntax(uR"([${}<>\\"])"_s);
    for (qsizetype i = 0; i < pieces.size(); i += 2) {
        if (pieces.at(i).contains(otherSyntax))
            return Error{ErrorCode::UnsupportedCapability, u"only the Proxy can work out %1"_tr.arg(text)};
    }
    return pieces;
}

QStringList splitOutsideBraces(const QString &expression)
{
    QStringList parts{QString()};
    int depth = 0;
    for (const QChar character : expression) {
        depth += int(character == u'{') - int(character == u'}');
        if (character == u',' && depth == 0)
            parts.append(QString());
        else
            parts.last().append(character);
    }
    return parts;
}

Result<QStringList> expandCode(const QString &code)
{
    // Groovy reads a leading zero as octal, so such numbers are left to the Proxy.
    static const QRegularExpression range(uR"(^(0|[1-9]\d{0,8})\s*\.\.(<?)\s*(0|[1-9]\d{0,8})$)"_s);
    static const QRegularExpression item(uR"re(^\s*(?|'([\w-]*)'|"([\w-]*)"|(0|[1-9]\d*))\s*$)re"_s);

    QStringList values;
    if (const QRegularExpressionMatch match = range.match(code); match.hasMatch()) {
        const int first = match.capturedView(1).toInt();
        const int last = match.capturedView(3).toInt();
        const int size = std::abs(last - first) + (match.capturedView(2).isEmpty() ? 1 : 0);
        if (size > maxExpandedNames)
            return tooManyNames();
        for (int i = 0; i < size; ++i)
            values << QString::number(first <= last ? first + i : first - i);
        return values;
    }

    const bool isList = code.startsWith(u'[') && code.endsWith(u']');
    const QStringList items = isList ? code.mid(1, code.size() - 2).split(u',') : QStringList{code};
    for (const QString &text : items) {
        const QRegularExpressionMatch match = item.match(text);
        if (!match.hasMatch())
            return unsupportedCode(code);
        values << match.captured(1);
    }
    return values;
}

Result<QStringList> expandTemplate(const QString &text)
{
    ASSIGN_OR_RETURN(const QStringList pieces, splitTemplate(text));
    QStringList names{pieces.first()};
    for (qsizetype i = 1; i < pieces.size(); i += 2) {
        ASSIGN_OR_RETURN(const QStringList values, expandCode(pieces.at(i)));
        if (names.size() * values.size() > maxExpandedNames)
            return tooManyNames();
        QStringList longer;
        for (const QString &name : std::as_const(names)) {
            for (const QString &value : values)
                longer << name + value + pieces.at(i + 1);
        }
        names = longer;
    }
    return names;
}

bool fitsJavaInt(qint64 number)
{
    return number >= std::numeric_limits<qint32>::min() && number <= std::numeric_limits<qint32>::max();
}

// Evaluates while it parses. Anything that it is not sure Groovy would agree with has no value.
class Calculator
{
public:
    using Value = std::optional<KeyValue>;

    Calculator(QStringView code, const ShardingKey &key)
        : m_rest(code)
        , m_key(key)
    {
    }

    Value run()
    {
        const Value value = sum();
        return m_rest.trimmed().isEmpty() ? value : std::nullopt;
    }

private:
    static Value fromNumber(qint64 number) { return KeyValue{QString::number(number), true}; }

    static std::optional<qint64> toNumber(const Value &value)
    {
        bool whole = false;
        const qint64 number = value && value->numeric ? value->text.toLongLong(&whole) : 0;
        return whole ? std::optional(number) : std::nullopt;
    }

    static Value apply(char16_t operation, const Value &leftValue, const Value &rightValue)
    {
        const std::optional<qint64> left = toNumber(leftValue);
        const std::optional<qint64> right = toNumber(rightValue);
        if (!left || !right)
            return std::nullopt;
        if (operation == u'%' || operation == u'/') {
            if (*right <= 0)
                return std::nullopt;
            return fromNumber(operation == u'%' ? *left % *right : *left / *right);
        }
        qint64 result = 0;
        const bool overflows = operation == u'+'   ? qAddOverflow(*left, *right, &result)
                               : operation == u'-' ? qSubOverflow(*left, *right, &result)
                                                   : qMulOverflow(*left, *right, &result);
        // Two small operands wrap at 32 bits or not, depending on how the client sends them.
        if (overflows || (fitsJavaInt(*left) && fitsJavaInt(*right) && !fitsJavaInt(result)))
            return std::nullopt;
        return fromNumber(result);
    }

    static Value absolute(const Value &value)
    {
        return toNumber(value).value_or(-1) < 0 ? apply(u'-', fromNumber(0), value) : value;
    }

    bool take(QStringView token)
    {
        m_rest = m_rest.trimmed();
        if (!m_rest.startsWith(token))
            return false;
        m_rest = m_rest.sliced(token.size());
        return true;
    }

    Value chain(QStringView operations, Value (Calculator::*operand)())
    {
        Value value = (this->*operand)();
        while (value) {
            m_rest = m_rest.trimmed();
            if (m_rest.isEmpty() || !operations.contains(m_rest.front()))
                break;
            const char16_t operation = m_rest.front().unicode();
            m_rest = m_rest.sliced(1);
            value = apply(operation, value, (this->*operand)());
        }
        return value;
    }

    Value sum() { return chain(u"+-", &Calculator::product); }
    Value product() { return chain(u"*%", &Calculator::call); }

    Value restOfParentheses()
    {
        constexpr int maxDepth = 32;
        const Value value = ++m_depth <= maxDepth ? sum() : std::nullopt;
        --m_depth;
        return take(u")") ? value : std::nullopt;
    }

    Value call()
    {
        Value value = atom();
        while (value) {
            if (take(u".abs()")) {
                value = absolute(value);
            } else if (take(u".intdiv(")) {
                value = apply(u'/', value, restOfParentheses());
            } else if (take(u".hashCode()")) {
                const Result<qint64> hash = javaHashCode(*value);
                value = hash ? fromNumber(*hash) : std::nullopt;
            } else {
                break;
            }
        }
        return value;
    }

    Value atom()
    {
        if (take(u"("))
            return restOfParentheses();
        if (take(u"Math.abs("))
            return absolute(restOfParentheses());

        const auto endsWord = [](QChar character) {
            return !character.isLetterOrNumber() && character != u'_';
        };
        const QStringView word(m_rest.begin(), std::find_if(m_rest.begin(), m_rest.end(), endsWord));
        m_rest = m_rest.sliced(word.size());
        if (const auto column = m_key.constFind(word.toString().toLower()); column != m_key.cend())
            return *column;
        const qint64 number = word.toLongLong();
        return word == QString::number(number) ? fromNumber(number) : std::nullopt;
    }

    QStringView m_rest;
    const ShardingKey &m_key;
    int m_depth = 0;
};

} // namespace

Result<QStringList> expandInline(const QString &expression)
{
    QStringList names;
    const QStringList parts = splitOutsideBraces(expression);
    for (const QString &part : parts) {
        ASSIGN_OR_RETURN(const QStringList expanded, expandTemplate(part.trimmed()));
        names += expanded;
        if (names.size() > maxExpandedNames)
            return tooManyNames();
    }
    names.removeAll(QString());
    return names;
}

Result<QString> evaluateInline(const QString &expression, const ShardingKey &key)
{
    ASSIGN_OR_RETURN(const QStringList pieces, splitTemplate(expression.trimmed()));
    QString name = pieces.constFirst();
    for (qsizetype i = 1; i < pieces.size(); i += 2) {
        const Calculator::Value value = Calculator(pieces.at(i), key).run();
        if (!value)
            return unsupportedCode(pieces.at(i));
        name += value->text + pieces.at(i + 1);
    }
    return name;
}

Result<qint64> javaHashCode(const KeyValue &value)
{
    if (!value.numeric) {
        quint32 hash = 0;
        for (const QChar character : value.text)
            hash = 31 * hash + character.unicode();
        return static_cast<qint32>(hash);
    }
    bool whole = false;
    const qint64 number = value.text.toLongLong(&whole);
    if (!whole || (number < 0 && fitsJavaInt(number))) {
        return Error{
            ErrorCode::UnsupportedCapability,
            u"the hash of a negative or fractional key depends on the type that a client sends it as"_tr};
    }
    const auto bits = static_cast<quint64>(number);
    return static_cast<qint32>(bits ^ (bits >> 32));
}

} // namespace Countersign::Sharding
