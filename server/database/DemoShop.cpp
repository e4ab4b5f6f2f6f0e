#include "server/database/DemoShop.h"

#include "server/base/System.h"
#include "server/database/Database.h"

#include <QDir>
#include <QTemporaryFile>

namespace Countersign {
namespace {

// A coffee roaster that supplies cafés. Rows come from arithmetic, so every copy of the shop is the same.
constexpr char shopScript[] = R"sql(
CREATE TABLE customers (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    phone TEXT,
    city TEXT NOT NULL,
    tier TEXT NOT NULL DEFAULT 'standard' CHECK (tier IN ('standard', 'silver', 'gold')),
    created_at DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
CREATE TABLE categories (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE
);
CREATE TABLE products (
    id INTEGER PRIMARY KEY,
    category_id INTEGER NOT NULL REFERENCES categories (id),
    sku TEXT NOT NULL,
    name TEXT NOT NULL,
    price DECIMAL(10,2) NOT NULL,
    stock INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE orders (
    id INTEGER PRIMARY KEY,
    customer_id INTEGER NOT NULL REFERENCES customers (id),
    status TEXT NOT NULL DEFAULT 'pending',
    placed_at DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    note TEXT
);
CREATE TABLE order_items (
    order_id INTEGER NOT NULL REFERENCES orders (id),
    product_id INTEGER NOT NULL REFERENCES products (id),
    quantity INTEGER NOT NULL CHECK (quantity > 0),
    unit_price DECIMAL(10,2) NOT NULL,
    PRIMARY KEY (order_id, product_id)
);
CREATE TABLE payments (
    id INTEGER PRIMARY KEY,
    order_id INTEGER NOT NULL REFERENCES orders (id),
    method TEXT NOT NULL,
    amount DECIMAL(10,2) NOT NULL,
    paid_at DATETIME NOT NULL
);
CREATE UNIQUE INDEX customers_email ON customers (email);
CREATE UNIQUE INDEX products_sku ON products (sku);
CREATE INDEX orders_customer ON orders (customer_id, placed_at);
CREATE INDEX orders_status ON orders (status);
CREATE INDEX order_items_product ON order_items (product_id);
CREATE INDEX payments_order ON payments (order_id);
CREATE VIEW order_totals AS
SELECT o.id AS order_id, c.name AS customer, o.status, o.placed_at,
       sum(i.quantity) AS items, round(sum(i.quantity * i.unit_price), 2) AS total
FROM orders o JOIN customers c ON c.id = o.customer_id JOIN order_items i ON i.order_id = o.id
GROUP BY o.id;

INSERT INTO categories VALUES (1, 'Coffee'), (2, 'Tea'), (3, 'Equipment'), (4, 'Supplies');
INSERT INTO products (category_id, sku, name, price, stock) VALUES
    (1, 'COF-ESP-1K', 'House espresso, 1 kg', 24.50, 412), (1, 'COF-ETH-1K', 'Ethiopia Guji, 1 kg', 36.90, 138),
    (1, 'COF-COL-1K', 'Colombia Huila, 1 kg', 29.75, 205), (1, 'COF-KEN-1K', 'Kenya Nyeri AA, 1 kg', 41.25, 64),
    (1, 'COF-BRA-1K', 'Brazil Cerrado, 1 kg', 21.40, 530), (1, 'COF-DEC-1K', 'Decaf Peru, 1 kg', 31.60, 0),
    (2, 'TEA-ASS-500', 'Assam breakfast, 500 g', 18.20, 96), (2, 'TEA-SEN-250', 'Sencha, 250 g', 16.80, 71),
    (2, 'TEA-MAT-100', 'Matcha, 100 g', 27.95, 18), (2, 'TEA-CHA-500', 'Masala chai, 500 g', 19.45, 83),
    (3, 'EQP-TMP-58', 'Tamper, 58 mm', 44.00, 27), (3, 'EQP-JUG-600', 'Milk jug, 600 ml', 17.50, 59),
    (3, 'EQP-SCL-01', 'Brewing scale', 89.99, 12), (3, 'EQP-KTL-01', 'Gooseneck kettle', 112.00, 7),
    (4, 'SUP-FLT-100', 'Paper filters, 100', 5.35, 940), (4, 'SUP-CUP-500', 'Compostable cups, 500', 48.70, 221),
    (4, 'SUP-CLN-900', 'Machine cleaner, 900 g', 14.15, 104), (4, 'SUP-SYR-VAN', 'Vanilla syrup, 1 l', 9.85, 167);

WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 59),
place(k, word) AS (VALUES (0, 'Harbour'), (1, 'Juniper'), (2, 'Old Mill'), (3, 'Lantern'), (4, 'Copper'),
    (5, 'Northgate'), (6, 'Willow'), (7, 'Station'), (8, 'Blue Door'), (9, 'Orchard'), (10, 'Canal'), (11, 'Summit')),
trade(k, word) AS (VALUES (0, 'Café'), (1, 'Bakery'), (2, 'Espresso Bar'), (3, 'Bistro'), (4, 'Books')),
town(k, name, area) AS (VALUES (0, 'Portland', 503), (1, 'Chicago', 312), (2, 'Montréal', 514), (3, 'Austin', 512),
    (4, 'Denver', 303), (5, 'Boston', 617), (6, 'Vancouver', 604))
INSERT INTO customers
SELECT i + 1, place.word || ' ' || trade.word,
       'orders@' || lower(replace(replace(place.word || '-' || trade.word, ' ', '-'), 'é', 'e')) || '.example',
       CASE WHEN i % 9 <> 4 THEN printf('+1 %d 555 01%02d', town.area, i * 37 % 100) END, town.name,
       CASE WHEN i % 11 = 0 THEN 'gold' WHEN i % 4 = 1 THEN 'silver' ELSE 'standard' END,
       datetime('2024-02-05 09:00:00', printf('+%d days', i * 5), printf('+%d seconds', i * 7919 % 28800))
FROM n JOIN place ON place.k = i % 12 JOIN trade ON trade.k = i % 5 JOIN town ON town.k = i % 7;

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 400)
INSERT INTO orders
SELECT i, (i * i * 31 + i * 7) % 997 % 60 + 1,
       CASE WHEN i % 29 = 0 THEN 'cancelled' WHEN i > 386 THEN 'pending' WHEN i > 368 THEN 'paid'
            WHEN i > 345 THEN 'shipped' ELSE 'delivered' END,
       datetime('2025-01-06 07:00:00', printf('+%d days', i * 2 / 3), printf('+%d seconds', i % 3 * 9000 + i * 7919 % 9000)),
       CASE i % 23 WHEN 3 THEN 'Deliver before 7 am' WHEN 11 THEN 'Use the side entrance'
                   WHEN 17 THEN 'Grind for filter' END
FROM n;

WITH line(k) AS (VALUES (0), (1), (2), (3))
INSERT INTO order_items
SELECT o.id, p.id, CASE p.category_id WHEN 3 THEN 1 ELSE (o.id * 13 + k * 5) % 8 + 1 END, p.price
FROM orders o JOIN line ON k <= o.id * 7 % 11 % 4 JOIN products p ON p.id = (o.id * 5 % 7 + k * 5) % 18 + 1;

INSERT INTO payments (order_id, method, amount, paid_at)
SELECT order_id, CASE WHEN total > 300 THEN 'transfer' ELSE 'card' END, total,
       datetime(placed_at, printf('+%d minutes', CASE WHEN total > 300 THEN 1500 ELSE 2 END))
FROM order_totals WHERE status NOT IN ('pending', 'cancelled') ORDER BY order_id;

ANALYZE;
)sql";

DatabaseConfig shopAt(const QString &path)
{
    DatabaseConfig config;
    config.name = u"demo"_s;
    config.databaseType = u"SQLite"_s;
    config.environment = u"demo"_s;
    config.endpoint.database = path;
    return config;
}

Result<> stockShop(const QString &path)
{
    Database database(shopAt(path));
    ASSIGN_OR_RETURN(Connection connection, database.connect());
    RETURN_IF_ERROR(connection.begin());
    const QStringList statements = QString::fromUtf8(shopScript).split(u";\n"_s, Qt::SkipEmptyParts);
    for (const QString &statement : statements)
        RETURN_IF_ERROR(connection.write(statement));
    RETURN_IF_ERROR(connection.commit());
    // Lets one process read while another writes.
    RETURN_IF_ERROR(connection.write(u"PRAGMA journal_mode = WAL"_s));
    return {};
}

} // namespace

Result<DatabaseConfig> demoShop(const QString &directory)
{
    const QString path = QDir(directory).absoluteFilePath(u"demo.sqlite"_s);
    if (QFile::exists(path))
        return shopAt(path);

    RETURN_IF_ERROR(System::ensurePrivateDirectory(directory));
    const auto cannotWrite = [&path](const QFile &file) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"Cannot create the demo database %1: %2."_tr.arg(path, file.errorString()),
                     u"Name a writable folder with --state-dir."_tr};
    };
    QTemporaryFile draft(path);
    if (!draft.open())
        return cannotWrite(draft);
    RETURN_IF_ERROR(stockShop(draft.fileName()));
    // A rename never replaces a file, so when two processes race, both use the winner's.
    if (draft.rename(path))
        draft.setAutoRemove(false);
    else if (!QFile::exists(path))
        return cannotWrite(draft);
    return shopAt(path);
}

} // namespace Countersign
