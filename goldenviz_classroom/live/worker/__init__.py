"""What runs in the reader's browser, on Pyodide. It has the standard library and lark."""
