fec.v
