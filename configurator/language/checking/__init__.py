"""From syntax trees and tables to the checked model."""
