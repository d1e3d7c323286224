//! D* Lite with inflated contacts, the baseline.
