"""A bound on trees and tours from an adversary that sees each site's neighbours, and proofs that branch on it."""
