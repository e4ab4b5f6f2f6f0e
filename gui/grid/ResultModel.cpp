#include "gui/grid/ResultModel.h"

#include "gui/common/Widgets.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <cmath>
#include <numeric>

namespace Countersign {
namespace {

constexpr qsizetype longestCellBytes = 400;
constexpr qsizetype longestToolTipBytes = 1200;

// The beginning alone, since a cell can hold megabytes.
QString beginningOf(const Value &value, qsizetype maxBytes)
{
    const QByteArray &bytes = value.bytes();
    const bool isBinary = value.kind() == ValueKind::Binary;
    qsizetype length = qMin(bytes.size(), isBinary ? maxBytes / 2 : maxBytes);
    while (!isBinary && length > 0 && length < bytes.size() && (bytes.at(length) & 0xc0) == 0x80)
        --length;
    const QString text = isBinary ? u"0x"_s + QString::fromLatin1(bytes.first(length).toHex())
                                  : Value(bytes.first(length), value.kind()).text();
    return length < bytes.size() ? text + u'…' : text;
}

QString cellText(const Value &value)
{
    if (value.isNull())
        return u"NULL"_s;
    return visibleText(beginningOf(value, longestCellBytes)).replace(u'\n', u'↵').replace(u'\t', u'→');
}

// NULL comes first, then numbers, then text.
struct SortKey
{
    explicit SortKey(const Value &value)
        : bytes(value.bytes())
    {
        const ValueKind kind = value.kind();
        bool isNumber = kind == ValueKind::Integer || kind == ValueKind::Decimal || kind == ValueKind::Float;
        if (isNumber)
            number = bytes.toDouble(&isNumber);
        rank = value.isNull() ? 0 : (isNumber && !std::isnan(number) ? 1 : 2);
    }

    bool operator<(const SortKey &other) const
    {
        if (rank != other.rank)
            return rank < other.rank;
        if (rank != 1)
            return bytes.compare(other.bytes, Qt::CaseInsensitive) < 0;
        if (number != other.number)
            return number < other.number;
        // Too close for a double, so their digits decide.
        return number < 0 ? other.digits() < digits() : digits() < other.digits();
    }

    std::pair<qsizetype, QByteArray> digits() const
    {
        return {bytes.contains('.') ? bytes.indexOf('.') : bytes.size(), bytes};
    }

    QByteArray bytes;
    double number = 0;
    int rank = 0;
};

bool holdsText(const Row &row, const QString &text)
{
    return std::ranges::any_of(row.values(), [&text](const Value &value) {
        return value.kind() != ValueKind::Binary && value.text().contains(text, Qt::CaseInsensitive);
    });
}

} // namespace

void ResultModel::setRows(const Rows &rows)
{
    beginResetModel();
    m_rows = rows;
    m_filter.clear();
    m_sortColumn = -1;
    arrange();
    endResetModel();
}

void ResultModel::setFilter(const QString &text)
{
    beginResetModel();
    m_filter = text;
    arrange();
    endResetModel();
}

void ResultModel::sort(int column, Qt::SortOrder order)
{
    beginResetModel();
    m_sortColumn = column < columnCount() ? column : -1;
    m_sortOrder = order;
    arrange();
    endResetModel();
}

void ResultModel::arrange()
{
    const QList<Row> &rows = m_rows.rows;
    m_shown.resize(rows.size());
    std::iota(m_shown.begin(), m_shown.end(), 0);
    if (!m_filter.isEmpty())
        m_shown.removeIf([this, &rows](int row) { return !holdsText(rows.at(row), m_filter); });
    if (m_sortColumn < 0)
        return;
    std::vector<SortKey> keys;
    keys.reserve(rows.size());
    for (const Row &row : rows)
        keys.emplace_back(row.value(m_sortColumn));
    std::stable_sort(m_shown.begin(), m_shown.end(), [this, &keys](int left, int right) {
        return m_sortOrder == Qt::AscendingOrder ? keys[left] < keys[right] : keys[right] < keys[left];
    });
}

Value ResultModel::valueAt(const QModelIndex &index) const
{
    return index.isValid() ? m_rows.rows.at(m_shown.at(index.row())).value(index.column()) : Value();
}

Rows ResultModel::slice(const QList<int> &rows, const QList<int> &columns) const
{
    Rows slice;
    for (const int column : columns)
        slice.columns.append(m_rows.columns.at(column));
    for (const int row : rows) {
        QList<Value> values;
        for (const int column : columns)
            values.append(m_rows.rows.at(m_shown.at(row)).value(column));
        slice.rows.emplaceBack(slice.columns, values);
    }
    slice.rowCount = slice.rows.size();
    return slice;
}

Rows ResultModel::shownRows() const
{
    Rows shown{ResultSummary{m_rows.columns, m_shown.size(), m_rows.truncation}, {}};
    for (const int row : m_shown)
        shown.rows.append(m_rows.rows.at(row));
    return shown;
}

int ResultModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_shown.size());
}

int ResultModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_rows.columns.size());
}

QVariant ResultModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Value value = valueAt(index);
    switch (role) {
    case Qt::DisplayRole:
        return cellText(value);
    case Qt::ToolTipRole:
        return value.bytes().size() > 30 ? plainToolTip(beginningOf(value, longestToolTipBytes)) : QVariant();
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter
                | (m_rows.columns.at(index.column()).isNumeric() ? Qt::AlignRight : Qt::AlignLeft))
            .toInt();
    case Qt::ForegroundRole:
        if (value.isNull())
            return Theme::color(ColorRole::FaintText);
        return value.kind() == ValueKind::Binary ? Theme::color(ColorRole::SqlName) : QVariant();
    case Qt::FontRole:
        if (value.isNull()) {
            QFont font;
            font.setItalic(true);
            return font;
        }
        return {};
    default:
        return {};
    }
}

QVariant ResultModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Vertical) {
        if (role == Qt::TextAlignmentRole)
            return (Qt::AlignVCenter | Qt::AlignRight).toInt();
        return QAbstractTableModel::headerData(section, orientation, role);
    }
    const Column column = m_rows.columns.value(section);
    switch (role) {
    case Qt::DisplayRole:
        return visibleLine(column.name);
    case TypeNameRole:
        return visibleLine(column.typeName).toLower();
    case Qt::ToolTipRole:
        return plainToolTip(column.name + u'\n' + column.typeName);
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (column.isNumeric() ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    default:
        return {};
    }
}

} // namespace Countersign
