"""The stated limits on users' files and values. Each lies well above real use."""

MAX_ERRORS_PER_COLUMN = 5  # so that one bad column does not hide the others

MAX_RULE_FILE_BYTES = 2_000_000
MAX_EXPRESSION_DEPTH = 100
MAX_LET_DEPTH = 2_000
MAX_INCLUDE_DEPTH = 20
MAX_STATEMENT_WORDS = 50_000  # the words and signs of one statement
MAX_CALLS = 20_000  # of the author's functions, counting those that they make in turn
MAX_RANGE_STEPS = 2_000_000  # the values of a `choose … from … to … step …`
MAX_MEMBERS = 20_000  # the rows of a collection's table
MAX_QUANTITY = 1_000  # the number after `up to`
MAX_LIST_ROWS = 10_000  # of a list input
MAX_POWER = 1_000  # a fixed exponent in a rule: x^1000

MAX_FILE_BYTES = 250_000_000
MAX_UNPACKED_BYTES = 1_000_000_000  # the parts of an XLSX or ODS file, added up
MAX_PACKING_RATIO = 200  # of a workbook past 10 MB unpacked; real ones stay below about 50
MAX_COLUMNS = 2_000
MAX_SHEET_CELLS = 50_000_000  # filled rows times columns
MAX_EMPTY_CELLS = 2_000_000  # in a sheet of which under a twentieth is filled
MAX_REPEATED_CELLS = 2_000_000  # that an ODS file asks to have copied
MAX_LINE_CHARACTERS = 1_000_000

MAX_INPUT_FILE_BYTES = 1_000_000
MAX_YAML_BYTES = 50_000_000
MAX_YAML_DEPTH = 30
MAX_YAML_ALIAS_VALUES = 1_000_000  # the values that aliases stand for, added up

MAX_VALUE_CHARACTERS = 200
MAX_DECIMAL_EXPONENT = 300  # of a number as typed: 1e300
MAX_UNIT_EXPONENT = 12  # in^12
