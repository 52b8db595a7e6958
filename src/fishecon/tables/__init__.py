"""Any user's file as a plain table with years, numbers and units. It knows no fishery."""
